#include "analysis/mending/mend.h"

#include "analysis/mending/cleaning.h"
#include "analysis/mending/holes.h"
#include "analysis/mending/reducing.h"
#include "analysis/solid/deviation.h"
#include "base/error.h"
#include "base/strings.h"
#include "mesh/building/weld.h"
#include "mesh/placing.h"
#include "scene/quantity.h"

#include <fmt/format.h>
#include <unordered_set>
#include <utility>

namespace frusta {
namespace {

/// Each step makes a new model, so that what has been worked out about the last one stays true.
class Mender {
public:
    Mender(SceneModel& entry, Progress& progress) : entry_(entry), progress_(progress) {}

    void repair(bool all) {
        std::size_t joined = 0, degenerate = 0, doubled = 0;
        FilledHoles filled;
        if (all)
            change_meshes([&](Facing& facing, Index) {
                const std::size_t before = joined + degenerate + doubled;
                joined += join_near_vertices(facing);
                degenerate += drop_degenerate_faces(facing);
                doubled += drop_doubled_faces(facing);
                return joined + degenerate + doubled > before;
            });
        turn_outward();
        const auto analysis = analysis_of({entry_.data}).get(progress_);
        if (analysis->boundary_edges > 0)
            change_meshes([&](Facing& facing, Index placement) {
                // Other meshes may close it.
                if (analysis->bodies[analysis->body_of[placement]].topology->boundary_edges.empty()) return false;
                const FilledHoles own = fill_holes(facing, progress_);
                filled = {filled.holes + own.holes, filled.triangles + own.triangles, filled.sheets + own.sheets};
                if (own.holes > 0) drop_degenerate_faces(facing);
                return own.holes > 0;
            });
        if (filled.holes > 0) turn_outward();

        if (joined > 0)
            say("joined {} to those across a crack", joined == 1 ? "1 vertex" : grouped(joined) + " vertices");
        if (degenerate > 0) say("dropped {}", counted(degenerate, "degenerate triangle"));
        if (doubled > 0) say("dropped {}", counted(doubled, "doubled triangle"));
        if (!turned_.empty()) say("turned {} outward", counted(turned_.size(), "triangle"));
        if (filled.holes > 0)
            say("filled {} with {}", counted(filled.holes, "hole"), counted(filled.triangles, "triangle"));
        if (entry_.changes.empty()) say("found {}", all ? "nothing to repair" : "no hole to fill");
        if (filled.sheets > 0) say("left {} open, since a sheet has no inside", counted(filled.sheets, "outer rim"));
        say("the surface {}", state());
    }

    void simplify(std::size_t wanted) {
        const std::shared_ptr<const Model> before = entry_.data;
        const std::size_t had = before->totals.triangles;
        if (had <= wanted) return say("there are only {}, so none is taken away", counted(had, "triangle"));
        const bool was_closed = analysis_of({before}).get(progress_)->watertight;
        Model model = *before;
        reduce_triangles(model, wanted, progress_);
        take(std::move(model));
        // Where a thin wall has collapsed, its two sides lie on each other.
        change_meshes(
            [](Facing& facing, Index) { return drop_degenerate_faces(facing) + drop_doubled_faces(facing) > 0; });
        const Surface old(*before, dmat4(1)), fresh(entry_.model(), dmat4(1));
        const Distances there = distances_between(fresh, old, progress_),
                        back = distances_between(old, fresh, progress_);
        say("simplified {} to {}, with an error of at most {}, and {} on average", counted(had, "triangle"),
            grouped(entry_.model().totals.triangles), quantity(std::max(there.max, back.max), before->unit),
            quantity(back.mean, before->unit));
        if (entry_.model().totals.triangles > wanted)
            say("no more could go without tearing a border or a seam, or losing a part");
        if (was_closed && !analysis_of({entry_.data}).get(progress_)->watertight)
            say("the surface {}; ask for more triangles", state());
    }

private:
    template <class... Values>
    void say(fmt::format_string<Values...> form, Values&&... values) {
        entry_.changes.push_back(fmt::format(form, std::forward<Values>(values)...));
    }

    [[nodiscard]] std::string state() const {
        const auto analysis = analysis_of({entry_.data}).get(progress_);
        return analysis->watertight ? "is watertight"
                                    : fmt::format("is not watertight: it has {} and {}",
                                                  counted(analysis->boundary_edges, "boundary edge"),
                                                  counted(analysis->non_manifold_edges, "non-manifold edge"));
    }

    void take(Model model) {
        if (std::ranges::all_of(model.placements, [&](const Placement& each) { return model.mesh_of(each).empty(); }))
            throw file_error(entry_.file, "has only triangles without area, so nothing would be left of it");
        std::vector<FileCamera> cameras = std::exchange(model.cameras, {});
        place_meshes(model);
        model.cameras = std::move(cameras);
        entry_.data = std::make_shared<const Model>(std::move(model));
    }

    /// change(faces, a placement of their mesh) says whether it has changed them.
    void change_meshes(const std::function<bool(Facing&, Index)>& change) {
        Model model = entry_.model();
        std::vector<bool> seen(model.meshes.size());
        bool any = false;
        for (Index i = 0; i < model.placements.size(); ++i) {
            progress_.check();
            const Index mesh = model.placements[i].mesh;
            if (seen[mesh] || model.meshes[mesh].triangles.empty()) continue;
            seen[mesh] = true;
            Facing facing(model.meshes[mesh]);
            if (!change(facing, i)) continue;
            facing.commit();
            any = true;
        }
        if (any) take(std::move(model));
    }

    void turn_outward() {
        const auto analysis = analysis_of({entry_.data}).get(progress_);
        if (analysis->wrongly_wound == 0) return;
        change_meshes([&](Facing& facing, Index placement) {
            bool any = false;
            for (Facing::Face& face : facing.faces) {
                if (!analysis->is_wrongly_wound(placement, face.source)) continue;
                std::swap(face.corners[1], face.corners[2]);
                any = true;
                const auto [a, b, c] = facing.corners_of(face);
                const std::uint64_t key = hash_of(a) + hash_of(b) + hash_of(c) + placement;
                if (facing.mesh.face_in_file(3, face.source) != no_index && turned_.erase(key) == 0)
                    turned_.insert(key);
            }
            return any;
        });
    }

    SceneModel& entry_;
    Progress& progress_;
    std::unordered_set<std::uint64_t> turned_; ///< the file's own faces; closing a surface may turn some back
};

} // namespace

void mend(SceneModel& entry, Progress& progress) {
    entry.changes.clear();
    if (entry.mending == Mending()) return;
    if (entry.model().totals.triangles == 0) {
        entry.changes = {"it has no triangles, so nothing is changed"};
        return;
    }
    Mender mender(entry, progress);
    if (entry.mending.repair || entry.mending.fill_holes) mender.repair(entry.mending.repair);
    if (entry.mending.triangles) mender.simplify(*entry.mending.triangles);
}

} // namespace frusta
