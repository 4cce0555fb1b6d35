#include "document/document.h"
#include "document/open.h"
#include "support/fixture.h"

namespace frusta::test {
namespace {

Scene bundled(const char* name) {
    Progress progress;
    const Path file = std::string("builtin:") + name;
    return open_files({&file, 1}, progress).scene;
}

void add_measurement(Scene& scene) {
    scene.measurements.push_back({MeasureKind::distance, {dvec3(0), dvec3(scene.measurements.size() + 1)}});
}

TEST(Document, EveryEditChecksTheCameraAndAFailedOneChangesNothing) {
    Document document;
    document.open(bundled("cube"));
    document.edit([](Scene& scene) { scene.view.projection.fovy = 90; });
    EXPECT_NEAR(document.pipeline().projection[1][1], 1, 1e-15);
    document.edit([](Scene& scene) { scene.view.projection.fovy = 200; });
    EXPECT_CONTAINS(document.camera_problem(), "fovy is 200");
    EXPECT_EQ(document.good().view.projection.fovy, 90);

    const Scene before = document.scene();
    EXPECT_THROW(document.edit([](Scene& scene) {
        scene.unit = "mm";
        throw usage_error("no");
    }),
                 Error);
    EXPECT_EQ(document.scene(), before);
}

TEST(Document, HeldEditsWaitAndAStepIsAllOfThem) {
    Document document;
    document.open(bundled("cube"));
    document.hold_edits();
    document.edit(add_measurement);
    document.edit(add_measurement);
    EXPECT_TRUE(document.scene().measurements.empty());
    document.release_edits();
    document.end_step();
    EXPECT_EQ(document.scene().measurements.size(), 2U);
    document.undo();
    EXPECT_TRUE(document.with_unsaved_work().empty());
    document.redo();
    EXPECT_EQ(summary_of(document.with_unsaved_work().at(0).unsaved()), "2 measurements");
}

TEST(Document, OnlyWhatWouldBeLostIsUnsaved) {
    Scene cut = bundled("cube");
    cut.clip_planes = {{1, 0, 0, 0}};
    Document document;
    document.open(cut);
    document.edit([](Scene& scene) {
        show_standard_view(scene, StandardView::top);
        scene.look.edges = true;
        scene.clip_planes.clear();
    });
    EXPECT_TRUE(document.with_unsaved_work().empty());
    document.edit([](Scene& scene) {
        name_view(scene, "plan");
        scene.clip_planes = {{1, 0, 0, 0.25}};
    });
    const OpenedScene unsaved = document.with_unsaved_work().at(0);
    EXPECT_EQ(summary_of(unsaved.unsaved()), "1 cut and 1 named view");
    document.edit(add_measurement);
    document.note_saved(unsaved, {"a.frusta"});
    EXPECT_EQ(summary_of(document.with_unsaved_work().at(0).unsaved()), "1 measurement") << "it came after the save";
}

TEST(Document, WorkOutlivesItsSceneButNotTheModelInMemory) {
    Document document;
    document.open(bundled("cube"));
    document.edit(add_measurement);
    const std::weak_ptr<const Model> cube = document.scene().models[0].data;
    document.open(bundled("house"));
    EXPECT_TRUE(cube.expired());
    EXPECT_FALSE(document.find_work_on(bundled("house")));

    document.open(bundled("cube"), {}, document.find_work_on(bundled("cube")).value().id);
    EXPECT_EQ(document.scene().measurements.size(), 1U);
    EXPECT_EQ(document.opened().size(), 1U);
    EXPECT_EQ(document.with_unsaved_work().size(), 1U);
}

} // namespace
} // namespace frusta::test
