#include "base/error.h"
#include "base/files.h"
#include "base/system.h"
#include "draw/shaper.h"

#ifdef FRUSTA_FONTCONFIG
#include <fontconfig/fontconfig.h>
#endif

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <span>

namespace frusta {
namespace {

struct FontPlace {
    Path file;
    int face = 0;
    auto operator<=>(const FontPlace&) const = default;
};

#ifdef FRUSTA_FONTCONFIG

/// Best first, and as the user's own settings would have it.
std::vector<FontPlace> fonts_to_try(char32_t character, bool bold, const std::string& language) {
    const std::unique_ptr<FcPattern, void (*)(FcPattern*)> wish(FcPatternCreate(), FcPatternDestroy);
    const auto add = [&](const char* what, const char* text) {
        FcPatternAddString(wish.get(), what, reinterpret_cast<const FcChar8*>(text));
    };
    const bool han = character >= 0x2E80 && (character < 0xFB00 || character >= 0xFF00);
    if (han) add(FC_LANG, language.empty() ? "zh-cn" : language.c_str());
    add(FC_FAMILY, "sans-serif");
    FcPatternAddInteger(wish.get(), FC_WEIGHT, bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
    FcConfigSubstitute(nullptr, wish.get(), FcMatchPattern);
    FcDefaultSubstitute(wish.get());
    FcResult result{};
    const std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> sorted(
        FcFontSort(nullptr, wish.get(), FcFalse, nullptr, &result), FcFontSetDestroy);
    std::vector<FontPlace> places;
    for (FcPattern* font : sorted ? std::span(sorted->fonts, sorted->nfont) : std::span<FcPattern*>()) {
        FcCharSet* characters = nullptr;
        FcChar8* file = nullptr;
        int face = 0;
        FcPatternGetInteger(font, FC_INDEX, 0, &face);
        if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
            FcCharSetHasChar(characters, character) != 0 &&
            FcPatternGetString(font, FC_FILE, 0, &file) == FcResultMatch)
            places.push_back({reinterpret_cast<const char*>(file), face & 0xFFFF});
    }
    // Fontconfig knows no favourite for most scripts, and would take a display face. DejaVu has a little of many.
    std::ranges::stable_sort(places, {}, [](const FontPlace& place) {
        const std::string name = place.file.filename().string();
        return name.starts_with("DejaVu") || name.starts_with("NotoSansMath") ? 2
               : name.starts_with("NotoSans")                                 ? 0
                                                                              : 1;
    });
    return places;
}

#else

std::vector<FontPlace> fonts_to_try(char32_t /*character*/, bool /*bold*/, const std::string& /*language*/) {
    std::vector<FontPlace> places;
    for (const Path& file : fallback_fonts())
        places.push_back({file});
    return places;
}

#endif

class InstalledFonts {
public:
    const Font* holding(char32_t character, bool bold, const std::string& language) {
        const std::lock_guard lock(mutex_);
        // A search takes milliseconds, and neighbours in Unicode are of one script. Chinese characters are one block.
        const char32_t block = character >= 0x3400 && character < 0xD7B0 ? character & 0xF000 : character & ~0x7FU;
        const auto [known, fresh] = by_block_.try_emplace({block, bold, language});
        for (const Font* font : known->second)
            if (font->glyph_for(character) != 0) return font;
        if (!fresh && missing_.contains(character)) return nullptr;
        for (const FontPlace& place : fonts_to_try(character, bold, language))
            if (const Font* font = opened(place); font != nullptr && font->glyph_for(character) != 0)
                return known->second.emplace_back(font);
        missing_.insert(character);
        return nullptr;
    }

private:
    const Font* opened(const FontPlace& place) {
        try {
            const std::string_view bytes = files_.try_emplace(place.file, place.file).first->second.bytes();
            return &fonts_.try_emplace(place, bytes, place.face).first->second;
        } catch (const Error&) {
            return nullptr;
        }
    }

    std::mutex mutex_;
    std::map<Path, InputFile> files_;
    std::map<FontPlace, Font> fonts_;
    std::map<std::tuple<char32_t, bool, std::string>, std::vector<const Font*>> by_block_;
    std::set<char32_t> missing_;
};

} // namespace

const Font* installed_font(char32_t character, Typeface face, std::string_view language) {
    static InstalledFonts& fonts = *new InstalledFonts;
    return fonts.holding(character, face == Typeface::bold, std::string(language));
}

} // namespace frusta
