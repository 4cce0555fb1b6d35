#include "analysis/assembly/clashes.h"

#include "analysis/assembly/penetration.h"
#include "analysis/solid/predicates.h"
#include "base/strings.h"
#include "mesh/assembly.h"

namespace frusta {
namespace {

struct Nearness {
    std::optional<Segment3> ends; ///< if they are nearer than the limit
    bool touching = false;
};

Nearness nearness_of(const PartsApart& parts, const PartsApart::Solid& own, const PartsApart::Solid& other,
                     double limit, Progress& progress) {
    const Surface& surface = parts.surface;
    Nearness found;
    surface.search(
        gap_to(other.box), limit,
        [&](Facet facet) {
            progress.check();
            const Triangle triangle = surface.corners(facet);
            surface.search(
                GapToTriangle(triangle, limit), limit,
                [&](Facet near) {
                    const Triangle theirs = surface.corners(near);
                    if (const Box box = box_of(theirs);
                        gap_to(box_of(triangle))({box.center(), box.size() / 2.0}) >= limit)
                        return;
                    const Segment3 ends = nearest_between(triangle, theirs);
                    const double gap = triangles_cross(triangle, theirs, {}) ? 0 : distance(ends[0], ends[1]);
                    if (gap >= limit) return;
                    found = {ends, gap <= surface.slack() + parts.sag_of(facet).any + parts.sag_of(near).any};
                    limit = found.touching ? -infinity : gap * (1 - 1e-9);
                },
                other.placements);
        },
        own.placements);
    return found;
}

class ClashFinder {
public:
    ClashFinder(const std::vector<Shape>& shapes, const PartsApart& parts, Progress& progress)
        : parts_(parts), progress_(progress) {
        for (Index shape = 0; shape < shapes.size(); ++shape)
            for (Index part = 0; part < shapes[shape].source->parts.size(); ++part)
                origins_.push_back({shape, part});
    }

    Clashes run(const std::vector<PartOf>& only) {
        std::vector<Index> wanted;
        for (Index i = 0; i < parts_.solids.size(); ++i)
            if (only.empty() || std::ranges::count(only, origins_[parts_.solids[i].part]) > 0) wanted.push_back(i);
        const auto for_each_within = [&](const double& limit, const auto& visit) {
            for (const Index a : wanted)
                parts_.tree.search(gap_to(parts_.solids[a].box), limit, [&](Index b) {
                    const Box& box = parts_.solids[b].box;
                    if (a < b && gap_to(parts_.solids[a].box)({box.center(), box.size() / 2.0}) < limit &&
                        std::ranges::binary_search(wanted, b))
                        visit(a, b);
                });
        };
        std::vector<std::pair<Index, Index>> near;
        for_each_within(parts_.surface.slack(), [&](Index a, Index b) { near.emplace_back(a, b); });

        Clashes all;
        const auto look = [&](std::size_t begin, std::size_t end, Clashes& found) {
            for (std::size_t i = begin; i < end; ++i)
                compare(near[i].first, near[i].second, found);
        };
        for (const Clashes& some : in_stretches<Clashes>(near.size(), progress_, look)) {
            all.clashes.insert(all.clashes.end(), some.clashes.begin(), some.clashes.end());
            all.touching += some.touching;
            if (some.clearance && some.clearance->size() < clearance_in(all)) all.clearance = some.clearance;
        }
        std::ranges::stable_sort(all.clashes, std::greater(), &PartPair::size);

        std::ranges::sort(near);
        double limit = clearance_in(all);
        for_each_within(limit, [&](Index a, Index b) {
            if (!std::ranges::binary_search(near, std::pair(a, b))) measure_gap(a, b, all);
            limit = clearance_in(all);
        });
        return all;
    }

private:
    static double clearance_in(const Clashes& found) {
        return found.clearance ? found.clearance->size() * (1 - 1e-9) : infinity;
    }

    [[nodiscard]] PartPair pair_of(Index a, Index b, const Segment3& ends) const {
        const Index first = parts_.solids[a].part, second = parts_.solids[b].part;
        return {{origins_[first], origins_[second]},
                {parts_.model->parts[first].name, parts_.model->parts[second].name},
                ends};
    }

    void compare(Index a, Index b, Clashes& found) const {
        std::optional<PartPair> clash;
        for (const auto& [own, other] : {std::pair(a, b), {b, a}})
            if (const auto ends = deepest_inside(parts_, parts_.solids[own], parts_.solids[other], progress_);
                ends && (!clash || distance((*ends)[0], (*ends)[1]) > clash->size() * (1 + 1e-3)))
                clash = pair_of(own, other, *ends);
        clash ? found.clashes.push_back(*clash) : measure_gap(a, b, found);
    }

    void measure_gap(Index a, Index b, Clashes& found) const {
        const Nearness nearness =
            nearness_of(parts_, parts_.solids[a], parts_.solids[b], clearance_in(found), progress_);
        if (nearness.touching) ++found.touching;
        if (nearness.ends && !nearness.touching) found.clearance = pair_of(a, b, *nearness.ends);
    }

    const PartsApart& parts_;
    Progress& progress_;
    std::vector<PartOf> origins_; ///< of the assembly's parts
};

} // namespace

std::string PartPair::title() const {
    return printable(names[0] + " and " + names[1]);
}

Task<Clashes> clashes_of(const std::vector<Shape>& shapes, const std::vector<PartOf>& only) {
    constexpr const char* title = "Looking for clashes";
    return {Key("clashes", shapes, only), {title}, [=](Progress& progress) {
                if (std::ranges::all_of(shapes, [&](const Shape& shape) {
                        return model_of(shape).get(progress)->totals.triangles == 0;
                    }))
                    return Clashes();
                const auto parts =
                    Task<PartsApart>(Key("parts apart", shapes), {.title = title, .kept = 1}, [&](Progress& inner) {
                        Model assembly = assembled(shapes, inner);
                        assembly.images.clear();
                        return PartsApart(std::move(assembly), inner);
                    }).get(progress);
                return ClashFinder(shapes, *parts, progress).run(only);
            }};
}

std::vector<Shape> inspected_shapes(const Scene& scene) {
    std::vector<Shape> shapes(scene.models.size());
    std::ranges::transform(scene.models, shapes.begin(), &SceneModel::inspected);
    return shapes;
}

bool is_assembly(const Scene& scene) {
    std::size_t parts = 0;
    for (const SceneModel& entry : scene.models)
        if (const Model& model = entry.model(); model.totals.triangles > 0)
            parts += model.placements.size() > 1 || model.mesh_of(model.placements[0]).pieces.size() > 1 ? 2 : 1;
    return parts > 1;
}

std::vector<Fact> facts_of(const Clashes& found, const std::string& unit) {
    std::vector<Fact> facts{{"Clashes", found.clashes.empty() ? "none" : counted(found.clashes.size(), "pair")}};
    for (const PartPair& clash : found.clashes)
        facts.push_back({"Clash", clash.title() + ", " + quantity(clash.size(), unit) + " deep"});
    facts.push_back({"Touching", found.touching == 0 ? "none" : counted(found.touching, "pair")});
    if (found.clearance)
        facts.push_back(
            {"Smallest clearance", quantity(found.clearance->size(), unit) + ", between " + found.clearance->title()});
    return facts;
}

} // namespace frusta
