#include "pane/labels.h"

#include <algorithm>

namespace frusta {
namespace {

struct Patch {
    dvec2 center, half;
};

bool is_clear(const std::vector<Patch>& taken, Patch wanted) {
    return std::ranges::none_of(taken, [&](const Patch& other) {
        return all(lessThan(abs(wanted.center - other.center), wanted.half + other.half - 1e-6));
    });
}

/// Half the room that lines of this extent take, with their plates.
dvec2 room_for(dvec2 extent, const TextStyle& style) {
    return extent / 2.0 + style.size * (style.plate.a > 0 ? dvec2(0.5, 0.125) : dvec2(0.15, 0));
}

class Arranger {
public:
    explicit Arranger(const Pane& pane) : size_(pane.size), ratio_(pane.overlay.pixel_ratio) {
        for (const auto& mark : pane.overlay.marks)
            if (const auto* dot = std::get_if<Stroke>(&mark); dot != nullptr && dot->from == dot->to)
                dots_.push_back({dot->from, dvec2(0.3 * dot->width)});
    }

    void keep(const Letters& letters) {
        taken_.push_back({letters.corner() + letters.extent() / 2.0, room_for(letters.extent(), letters.style)});
    }

    bool keep_if_clear(const Letters& letters) {
        const Patch patch{letters.corner() + letters.extent() / 2.0, room_for(letters.extent(), letters.style)};
        if (inside(patch.center, patch.half) != patch.center || !is_clear(taken_, patch)) return false;
        taken_.push_back(patch);
        return true;
    }

    void place(const Letters& letters, Drawing& leaders, Drawing& words) {
        TextStyle style = letters.style;
        const auto lines = wrapped(letters.text, style.face, style.size, size_.x - 2 * style.size);
        const double leading = (style.plate.a > 0 ? 1.5 : 1.25) * style.size;
        dvec2 extent(0, 1.25 * style.size + leading * static_cast<double>(lines.size() - 1));
        for (const std::string& line : lines)
            extent.x = std::max(extent.x, text_width(line, style.face, style.size));

        const dvec2 half = room_for(extent, style);
        const dvec2 wanted = inside(letters.position + (0.5 - style.anchor) * extent, half);
        const dvec2 center = nearest_clear(wanted, half);
        taken_.push_back({center, half});
        const dvec2 edge = clamp(letters.position, center - half, center + half);
        if (center != wanted && distance(edge, letters.position) > 1.3 * style.size)
            leaders.line(inside(letters.position, dvec2(0)), edge, {faded(style.colour, 0.7), 1});

        style.anchor = {0.5, 1};
        dvec2 top = center + dvec2(0, extent.y / 2);
        for (const std::string& line : lines) {
            words.marks.emplace_back(Letters{top, line, style});
            top.y -= leading;
        }
    }

private:
    [[nodiscard]] dvec2 inside(dvec2 center, dvec2 half) const { return max(half, min(center, size_ - half)); }

    [[nodiscard]] dvec2 nearest_clear(dvec2 wanted, dvec2 half) const {
        constexpr int ways = 16;
        for (int ring = 0; ring <= 100; ++ring)
            for (int way = 0; way < ways; ++way) {
                const double angle = 2 * pi * way / ways, reach = (2 + ring / 8.0) * ring * ratio_;
                const Patch patch{inside(wanted + reach * dvec2(std::sin(angle), std::cos(angle)), half), half};
                if (is_clear(taken_, patch) && is_clear(dots_, patch)) return patch.center;
            }
        return wanted;
    }

    dvec2 size_;
    double ratio_;
    std::vector<Patch> taken_, dots_;
};

} // namespace

void arrange_labels(Pane& pane) {
    const double ratio = pane.overlay.pixel_ratio;
    Arranger arranger(pane);
    pane.labels_arranged = true;
    const auto take_out = [&](Yield yield, const auto& goes) {
        for (Drawing* drawing : {&pane.overlay, &pane.guides})
            std::erase_if(drawing->marks, [&](auto& mark) {
                auto* letters = std::get_if<Letters>(&mark);
                if (letters == nullptr || letters->style.yield != yield) return false;
                if (yield != Yield::never) letters->style.size = std::max(letters->style.size, least_text_size * ratio);
                return goes(*letters);
            });
    };
    take_out(Yield::never, [&](const Letters& letters) {
        arranger.keep(letters);
        return false;
    });
    Drawing leaders{ratio}, words{ratio};
    take_out(Yield::moves, [&](const Letters& letters) {
        arranger.place(letters, leaders, words);
        return true;
    });
    take_out(Yield::vanishes, [&](const Letters& letters) { return !arranger.keep_if_clear(letters); });
    pane.overlay.add(leaders, {0, 0}, 1);
    pane.overlay.add(words, {0, 0}, 1);
}

} // namespace frusta
