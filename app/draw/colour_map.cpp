#include "draw/colour_map.h"

#include "base/strings.h"

namespace frusta {
namespace {

/// Even samples of the published maps: those of Smith, van der Walt and Firing; cividis of Nuñez and others;
/// Mikhailov's turbo; Moreland's cool to warm; Brewer's red to blue; and Tableau's twenty colours, without their greys.
std::string_view samples_of(Colouring colouring) {
    switch (colouring) {
    case Colouring::plasma:
        return "0d0887 220690 310596 3f049c 4c02a1 5901a5 6600a7 7201a8 7e03a8 8909a6 9511a2 9f1a9c a92396 b22c8e "
               "bb3587 c33e80 cb4778 d25071 d9596a e06263 e66c5c eb7555 f07f4f f48a48 f89441 fb9f3a fdab33 feb72d "
               "fdc328 fcd025 f9dd25 f5eb27 f0f921";
    case Colouring::inferno:
        return "000004 040312 0b0724 150b37 210c4a 2e0a5a 3c0965 4a0c6b 57106d 63146e 70196e 7d1e6d 89226a 962766 "
               "a32b61 af315c bb3755 c63e4d d14644 db4f3b e35932 eb6528 f1711e f67f14 f98d0a fb9c06 fcab0f fbba1f "
               "f9ca32 f5d949 f2e865 f3f586 fcffa4";
    case Colouring::magma:
        return "000004 030311 0a0822 130d33 1d1146 28115a 36106a 430f76 50127c 5d177f 691c81 762181 822681 8f2a81 "
               "9c2e7f a9327d b63779 c33b75 cf4170 db486a e65163 ee5c5e f5695c f9785d fb8761 fd9668 fea571 feb47b "
               "fec387 fed194 fde0a2 fceeb0 fcfdbf";
    case Colouring::cividis:
        return "00224e 00285b 002e6a 043371 1a386f 273e6e 32436d 3b496c 434e6c 4b546c 52596d 5a5f6e 61656f 686a71 "
               "6f7073 757676 7c7b78 848179 8b8778 938d78 9b9376 a39a75 aba072 b3a670 bbad6c c3b469 ccba64 d4c15f "
               "ddc958 e6d051 efd748 f8df3c fee838";
    case Colouring::turbo:
        return "30123b 392a73 4040a1 4456c7 466be3 467ff6 4293ff 37a7fa 29bbec 1dcdd8 18dcc3 1ee8b0 31f299 4cf97e "
               "6bfd64 8aff4d a3fd3c b8f735 cced34 dee037 edd03a f8c03a fdae35 fe982c fb8022 f56817 ec520f e04009 "
               "d23105 c02302 ac1701 950d01 7a0403";
    case Colouring::coolwarm:
        return "3b4cc0 445acc 4d68d7 5775e1 6282ea 6c8ef1 779af7 82a5fb 8db0fe 98b9ff a3c2fe aec9fc b8d0f9 c2d5f4 "
               "ccd9ee d5dbe6 dddddd e5d8d1 ecd3c5 f1ccb9 f4c4ad f7bba0 f7b194 f7a687 f49a7b f18d6f ec7f63 e57058 "
               "de604d d55042 cb3e38 c0282f b40426";
    case Colouring::rdbu: return "67001f b2182b d6604d f4a582 fddbc7 f7f7f7 d1e5f0 92c5de 4393c3 2166ac 053061";
    case Colouring::categories:
        return "1f77b4 ff7f0e 2ca02c d62728 9467bd 8c564b e377c2 bcbd22 17becf aec7e8 ffbb78 98df8a ff9896 c5b0d5 "
               "c49c94 f7b6d2 dbdb8d 9edae5";
    case Colouring::grey: return "000000 ffffff";
    case Colouring::automatic:
    case Colouring::viridis: break;
    }
    return "440154 470d60 48186a 482374 472d7b 453681 424086 3f4989 3b528b 375a8d 33638d 2f6a8e 2c728e 297a8e 26818e "
           "23898e 21908c 1f988b 1f9f88 21a685 28ae80 31b57b 3ebc74 4cc26c 5dc963 6ece58 82d34c 96d83f abdc32 c0df24 "
           "d5e21a eae51a fde725";
}

} // namespace

vec3 ColourMap::colour_of(double value) const {
    if (std::isnan(value)) return missing;
    if (categories)
        return stops[static_cast<std::size_t>(
            glm::mod(std::round(std::clamp(value, -1e15, 1e15)), static_cast<double>(stops.size())))];
    const double place = (value - low) / (high - low);
    vec3 colour = stops[0];
    for (std::size_t i = 1; i < stops.size(); ++i)
        colour =
            mix(colour, vec3(stops[i]), std::clamp((place - stops[i - 1].w) / (stops[i].w - stops[i - 1].w), 0.0, 1.0));
    return colour;
}

std::string ColourMap::text_of(double value) const {
    const double more = std::log10(std::max(std::abs(low), std::abs(high)) / std::abs(high - low));
    return short_number(value, categories ? 15 : 4 + static_cast<int>(std::clamp(more, 0.0, 11.0)));
}

void use_colours(ColourMap& map, Colouring colouring) {
    const std::vector<std::string_view> samples = split(samples_of(colouring), ' ');
    map.stops.clear();
    for (const std::string_view sample : samples)
        map.stops.emplace_back(vec3(*parse_colour(sample)) / 255.0F,
                               static_cast<double>(map.stops.size()) / static_cast<double>(samples.size() - 1));
    map.categories = colouring == Colouring::categories;
    if (colouring == Colouring::grey || colouring == Colouring::cividis)
        map.missing = {0.85F, 0.3F, 0.7F}; // they have greys of their own
    if (colouring == Colouring::coolwarm || colouring == Colouring::rdbu) map.missing = vec3(0.45F);
}

} // namespace frusta
