#include "vector/chains.h"

#include <algorithm>
#include <map>

namespace frusta {
namespace {

using Cell = std::pair<std::int64_t, std::int64_t>;

/// The odd offset keeps round numbers off the borders between cells.
Cell cell_of(dvec2 values, dvec2 sizes) {
    const dvec2 cell = floor(values / sizes + 0.4137);
    return {static_cast<std::int64_t>(cell.x), static_cast<std::int64_t>(cell.y)};
}

struct OnLine {
    Cell line;
    dvec2 along; ///< of its ends
    Dash ends;
    bool covering;
};

OnLine on_its_line(Dash ends, bool covering) {
    if (dot(ends[1] - ends[0], dvec2(0.9, 0.37)) < 0) std::swap(ends[0], ends[1]);
    const dvec2 way = normalize(ends[1] - ends[0]);
    return {cell_of({std::atan2(way.y, way.x), way.x * ends[0].y - way.y * ends[0].x}, {2e-5, 0.01}),
            {dot(way, ends[0]), dot(way, ends[1])},
            ends,
            covering};
}

/// Sweeps along one line, counting the pieces of each kind that are open.
void sweep_line(std::span<const OnLine> pieces, std::vector<Dash>& kept) {
    constexpr double touching = 1e-4;
    std::vector<std::tuple<double, int, bool, dvec2>> events;
    for (const OnLine& piece : pieces) {
        events.emplace_back(piece.along[0] - touching, 1, piece.covering, piece.ends[0]);
        events.emplace_back(piece.along[1] + touching, -1, piece.covering, piece.ends[1]);
    }
    std::ranges::sort(events, {}, [](const auto& event) { return std::get<0>(event); });
    std::array<int, 2> open{};
    std::optional<dvec2> start;
    for (const auto& [place, change, covering, point] : events) {
        open[covering ? 1 : 0] += change;
        const bool drawn = open[0] > 0 && open[1] == 0;
        if (drawn && !start) start = point;
        if (drawn || !start) continue;
        if (distance(*start, point) > 3 * touching) kept.push_back({*start, point});
        start.reset();
    }
}

std::vector<Dash> without_overlaps(const std::vector<Dash>& pieces, const std::vector<Dash>& over) {
    std::vector<OnLine> all;
    for (const std::vector<Dash>* list : {&pieces, &over})
        for (const Dash& ends : *list)
            if (distance(ends[0], ends[1]) > 1e-6) all.push_back(on_its_line(ends, list == &over));
    std::ranges::stable_sort(all, {}, &OnLine::line);
    std::vector<Dash> kept;
    for (auto first = all.begin(), last = first; first != all.end(); first = last) {
        last = std::find_if(first, all.end(), [&](const OnLine& each) { return each.line != first->line; });
        sweep_line({first, last}, kept);
    }
    return kept;
}

} // namespace

namespace {

/// The lines that have been drawn, as short pieces by their place.
class DrawnLines {
public:
    explicit DrawnLines(double reach) : reach_(reach), cell_(8 * reach) {}

    /// Calls visit(from, to, ends_at_a_corner) for pieces no longer than a cell.
    template <class Visit>
    void for_each_piece(const Polyline& path, const Visit& visit) const {
        for (std::size_t i = 1; i < path.size(); ++i) {
            const int count = static_cast<int>(std::min(distance(path[i - 1], path[i]) / cell_, 1e5)) + 1;
            for (int k = 0; k < count; ++k)
                visit(mix(path[i - 1], path[i], 1.0 * k / count), mix(path[i - 1], path[i], (k + 1.0) / count),
                      k + 1 == count);
        }
    }

    void add(const Polyline& path) {
        for_each_piece(path, [&](dvec2 from, dvec2 to, bool) {
            pieces_[cell_of((from + to) / 2.0, dvec2(cell_))].push_back({from, to});
        });
    }

    [[nodiscard]] bool runs_along(dvec2 from, dvec2 to) const {
        constexpr double least_cosine = 0.97;
        const dvec2 middle = (from + to) / 2.0;
        const auto [x, y] = cell_of(middle, dvec2(cell_));
        for (int i = 0; i < 9; ++i) {
            const auto near = pieces_.find({x + i % 3 - 1, y + i / 3 - 1});
            if (near == pieces_.end()) continue;
            for (const auto& [a, b] : near->second) {
                const dvec2 nearest = mix(a, b, std::clamp(dot(middle - a, b - a) / dot(b - a, b - a), 0.0, 1.0));
                if (distance(middle, nearest) < reach_ &&
                    std::abs(dot(normalize(b - a), normalize(to - from))) > least_cosine)
                    return true;
            }
        }
        return false;
    }

private:
    double reach_, cell_;
    std::map<Cell, std::vector<Dash>> pieces_;
};

double length_of(const Polyline& path) {
    double sum = 0;
    for (std::size_t i = 1; i < path.size(); ++i)
        sum += distance(path[i - 1], path[i]);
    return sum;
}

} // namespace

std::vector<Polyline> without_doubles(std::vector<Polyline> paths, const std::vector<Polyline>& over, double reach) {
    DrawnLines drawn(reach);
    for (const Polyline& path : over)
        drawn.add(path);
    std::multimap<double, Polyline, std::greater<>> by_length;
    for (Polyline& path : paths)
        by_length.emplace(length_of(path), std::move(path));
    std::vector<Polyline> kept;
    for (const auto& [length, path] : by_length) {
        const std::size_t first = kept.size();
        bool open = false, at_corner = true;
        drawn.for_each_piece(path, [&](dvec2 from, dvec2 to, bool corner) {
            const bool was_open = std::exchange(open, !drawn.runs_along(from, to)),
                       in_line = !std::exchange(at_corner, corner);
            if (open && !was_open) kept.push_back({from});
            if (open && was_open && in_line) kept.back().pop_back();
            if (open) kept.back().push_back(to);
        });
        // One that only passes near another, as at a sharp corner, is a line in its own right.
        double left = 0;
        for (std::size_t i = first; i < kept.size(); ++i)
            left += length_of(kept[i]);
        if (left > 0.7 * length) {
            kept.resize(first);
            kept.push_back(path);
        }
        for (std::size_t i = first; i < kept.size(); ++i)
            drawn.add(kept[i]);
    }
    return kept;
}

std::vector<Polyline> chained(const std::vector<Dash>& pieces, const std::vector<Dash>& over) {
    const std::vector<Dash> kept = without_overlaps(pieces, over);
    const auto place = [](dvec2 point) { return cell_of(point, dvec2(2e-3)); };
    std::multimap<Cell, std::size_t> ends; // twice a piece's number, and 1 for its second end
    for (std::size_t i = 0; i < 2 * kept.size(); ++i)
        ends.emplace(place(kept[i / 2][i % 2]), i);

    std::vector<bool> used(kept.size());
    const auto extend = [&](Polyline& path) {
        while (true) {
            const auto [first, last] = ends.equal_range(place(path.back()));
            const auto next = std::find_if(first, last, [&](const auto& end) { return !used[end.second / 2]; });
            if (next == last) return;
            used[next->second / 2] = true;
            path.push_back(kept[next->second / 2][1 - next->second % 2]);
        }
    };
    std::vector<Polyline> paths;
    for (std::size_t i = 0; i < kept.size(); ++i) {
        if (used[i]) continue;
        used[i] = true;
        Polyline path(kept[i].begin(), kept[i].end());
        extend(path);
        std::ranges::reverse(path);
        extend(path);
        if (std::ranges::any_of(path, [&](dvec2 point) { return distance(point, path[0]) > 0.1; }))
            paths.push_back(std::move(path));
    }
    return paths;
}

} // namespace frusta
