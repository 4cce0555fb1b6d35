#include "analysis/section/region.h"

#include <algorithm>

namespace frusta {
namespace {

/// A segment turned to run upward, with where it is at the bottom and the top of the current strip.
struct Wall {
    dvec2 low, high;
    int winding;
    std::size_t number;
    double bottom = 0, top = 0;

    [[nodiscard]] double x_at(double y) const {
        return y >= high.y ? high.x : low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y));
    }
};

/// The inside between two walls, within one strip.
struct Span {
    Wall left, right;
};

/// Sweeps upward in strips that no corner or crossing lies within, so that each strip holds only trapezoids.
class ScanLine {
public:
    ScanLine(std::size_t wall_count, double tolerance) : tolerance_(tolerance), growing_(wall_count) {}

    Region region;
    std::vector<Wall> active;

    /// Takes the strip from `bottom` to `top`, or to the first crossing before that, and gives where it stopped.
    double advance(double bottom, double top) {
        for (int tries = 0; tries < 8; ++tries) {
            for (Wall& wall : active) {
                wall.bottom = wall.x_at(bottom);
                wall.top = wall.x_at(top);
            }
            const auto middle = [](const Wall& wall) { return wall.bottom + wall.top; };
            if (!std::ranges::is_sorted(active, {}, middle)) std::ranges::sort(active, {}, middle);
            const double crossing = first_crossing(bottom, top);
            if (crossing == top || tries == 7) break;
            top = crossing;
        }
        take_strip(bottom, top);
        return top;
    }

    /// Adds the level stretches where the inside above a height differs from the inside below it.
    void close_level(const std::vector<Span>& above) {
        ends_.clear();
        for (const Span& span : below_)
            ends_.insert(ends_.end(), {span.left.top, span.right.top});
        const auto middle = std::ssize(ends_);
        for (const Span& span : above)
            ends_.insert(ends_.end(), {span.left.bottom, span.right.bottom});
        std::inplace_merge(ends_.begin(), ends_.begin() + middle, ends_.end());
        for (std::size_t i = 0; i < ends_.size(); i += 2)
            region.perimeter += std::abs(ends_[i + 1] - ends_[i]);
    }

private:
    [[nodiscard]] double first_crossing(double bottom, double top) const {
        double first = top;
        for (std::size_t i = 1; i < active.size(); ++i) {
            const double a = active[i].bottom - active[i - 1].bottom, b = active[i].top - active[i - 1].top;
            if (std::min(a, b) >= -tolerance_) continue;
            if (const double y = std::lerp(bottom, top, a / (a - b)); y > bottom + tolerance_)
                first = std::min(first, y);
        }
        return first;
    }

    void take_strip(double bottom, double top) {
        const auto apart = [&](const Wall& a, const Wall& b) {
            return b.bottom - a.bottom + b.top - a.top > 2 * tolerance_;
        };
        std::vector<Span> spans;
        int winding = 0;
        for (const Wall& wall : active) {
            if (winding == 0 && (spans.empty() || apart(spans.back().right, wall))) spans.push_back({wall, wall});
            winding += wall.winding;
            spans.back().right = wall;
        }
        // Near a sharp corner a real span is narrow too, but there its walls are not the same line.
        std::erase_if(spans, [&](const Span& span) {
            const double low = std::max(span.left.low.y, span.right.low.y),
                         high = std::min(span.left.high.y, span.right.high.y);
            return std::max(span.right.x_at(low) - span.left.x_at(low), span.right.x_at(high) - span.left.x_at(high)) <=
                   tolerance_;
        });
        close_level(spans);

        const double height = top - bottom;
        for (const auto& [left, right] : spans) {
            region.area += (right.bottom - left.bottom + right.top - left.top) / 2 * height;
            region.perimeter +=
                std::hypot(left.top - left.bottom, height) + std::hypot(right.top - right.bottom, height);
            // A trapezoid goes on growing while it has the same two walls.
            Growing& piece = growing_[left.number];
            if (piece.right != right.number || piece.top != bottom) {
                piece = {right.number, region.pieces.size()};
                region.pieces.push_back({{{left.bottom, bottom}, {right.bottom, bottom}}});
            }
            piece.top = top;
            region.pieces[piece.place][2] = {right.top, top};
            region.pieces[piece.place][3] = {left.top, top};
        }
        below_ = std::move(spans);
    }

    struct Growing {
        std::size_t right = 0, place = 0;
        double top = infinity;
    };
    double tolerance_;
    std::vector<Growing> growing_;
    std::vector<Span> below_;
    std::vector<double> ends_;
};

} // namespace

Region region_inside(const std::vector<Segment2>& segments, double tolerance) {
    std::vector<Wall> walls;
    std::vector<double> levels;
    for (const auto& [from, to] : segments) {
        if (from.y == to.y) continue;
        walls.push_back(from.y < to.y ? Wall{from, to, 1, walls.size()} : Wall{to, from, -1, walls.size()});
        levels.insert(levels.end(), {from.y, to.y});
    }
    std::ranges::sort(walls, {}, [](const Wall& wall) { return wall.low.y; });
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());

    ScanLine sweep(walls.size(), tolerance);
    auto next = walls.begin();
    for (std::size_t i = 0; i + 1 < levels.size(); ++i) {
        std::erase_if(sweep.active, [&](const Wall& wall) { return wall.high.y <= levels[i]; });
        for (; next != walls.end() && next->low.y <= levels[i]; ++next)
            sweep.active.insert(std::ranges::upper_bound(sweep.active, next->low.x, {}, &Wall::top), *next)->top =
                next->low.x;
        for (double y = levels[i]; y < levels[i + 1];)
            y = sweep.advance(y, levels[i + 1]);
    }
    sweep.close_level({});
    return std::move(sweep.region);
}

} // namespace frusta
