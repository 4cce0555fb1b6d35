#include "base/overloaded.h"
#include "capture/recipe.h"
#include "capture/still.h"
#include "document/open.h"
#include "gl/headless.h"
#include "support/window.h"
#include "viewing/framing.h"

/// These go by the tables in scene/settings/settings.h, so a new row is tested without a new test.
namespace frusta::test {
namespace {

using Settings = InFolder;

void change_at_random(const Setting& setting, Look& look, Random& random) {
    std::visit(Overloaded{[&](bool Look::*on) { look.*on = !(look.*on); },
                          [&](int Look::*whole) {
                              look.*whole = setting.steps.empty() ? random.below(9) : setting.steps.at(random.below(2));
                          },
                          [&](FieldChoice Look::*field) { look.*field = {"height"}; },
                          [&](FieldRange Look::*range) { look.*range = dvec2(random.vector(1)); },
                          [&](double Look::*real) {
                              look.*real = setting.reach > 0
                                               ? std::max(random.between(-0.5, 0.5) * setting.reach, setting.least)
                                               : std::lerp(setting.least, setting.most, random.between(0.3, 0.7));
                          },
                          [&](Rgba8 Look::*colour) {
                              look.*colour = to_rgba8({abs(random.vector(1)), 1});
                          },
                          [&](KeyLight Look::*light) {
                              look.*light = {random.between(-180, 180), random.between(0, 90), random.between(0, 9)};
                          },
                          [&](ChosenColour Look::*colour) {
                              look.*colour = to_rgba8({abs(random.vector(1)), 1});
                          },
                          [&](Lighting Look::*light) { look.*light = {"studio"}; },
                          [&](const Choice& choice) {
                              choice.set(look, random.below(static_cast<int>(choice.names.size())));
                          }},
               setting.member);
}

Scene random_scene(Scene scene, Random& random, int round) {
    const auto sometimes = [&] { return random.below(4) == 0; };
    scene.size = {120 + random.below(80), 100 + random.below(60)};
    if (sometimes())
        scene.viewport = {random.below(30) - 10, random.below(30) - 10, 90 + random.below(60), 80 + random.below(60)};
    if (sometimes()) scene.up_axis = UpAxis::z;
    for (const Setting& setting : look_settings())
        if (sometimes() && (setting.option != nullptr || sometimes())) change_at_random(setting, scene.look, random);
    scene.look.grid = round % 3 != 0;
    scene.look.shadow_maps = 16;
    scene.look.sphere_radius = std::fmod(scene.look.sphere_radius, 0.1);
    scene.look.tube_radius = std::fmod(scene.look.tube_radius, 0.1);
    for (const auto [kind, name] : spellings_of(TransformKind{})) {
        if (!sometimes()) continue;
        Transform& transform = scene.transforms.emplace_back(neutral(kind));
        for (std::size_t i = 0; i < value_names(kind).size(); ++i)
            transform.values[i] += random.between(-0.3, 0.3);
    }

    scene.view.camera = {dvec3(0, 2, 0) + random.vector(2)};
    fit(scene);
    const Spellings<ProjectionKind> kinds = spellings_of(ProjectionKind{});
    scene.view = with_projection(scene.view, pipeline_of(scene), kinds[round % kinds.size()].value);
    Projection& projection = scene.view.projection;
    for (const ProjectionOption& row : projection_options())
        for (const ProjectionNumber& number : row.numbers)
            if (sometimes()) projection.*number.member = std::lerp(number.least, number.most, random.between(0.1, 0.4));
    if (sometimes()) set_near_keeping_angle(projection, scene.view.camera.distance() * random.between(0.5, 0.9));
    if (sometimes()) projection.far_distance = scene.view.camera.distance() * random.between(1, 1.5);
    if (sometimes()) projection.aspect = random.between(0.7, 2);
    if (sometimes()) projection.automatic_width = false;

    if (sometimes()) scene.clip_planes.emplace_back(random.vector(1), 0.2);
    if (sometimes()) scene.unit = "µm 'x'";
    if (random.below(10) == 0) scene.models[0].hidden_parts = {0};
    if (random.below(10) == 0) scene.measurements = {{MeasureKind::distance, {random.vector(1), random.vector(1)}}};
    return scene;
}

TEST_F(Settings, TheSavedSceneThePngAndTheCopiedCommandGiveTheSamePicture) {
    const Scene plain = open_scene(write("it's $(a).obj", "o one\n" + box_obj(dvec3(-1), dvec3(0)) + "o two\n" +
                                                              box_obj(dvec3(0), {1, 2, 1}, true)));
    const gl::HeadlessContext context;
    Renderer renderer;
    Random random(12);
    int by_options = 0;
    for (int round = 0; round < 32; ++round) {
        const Scene scene = random_scene(plain, random, round);
        const std::string command = render_command_of(scene);
        by_options += command.find("--scene") == std::string::npos ? 1 : 0;
        save_scene(scene, folder / "saved.frusta");
        OutputFile shot(folder / "shot.png");
        write_still(renderer, scene, shot, {});
        shot.commit();

        const Image wanted = picture("shot.png");
        EXPECT_GT(coverage(wanted).count, 20) << command;
        for (const char* file : {"saved.frusta", "shot.png"})
            EXPECT_EQ(differing_pixels(capture_image(renderer, still_of(open_scene(folder / file))),
                                       capture_image(renderer, still_of(scene))),
                      0)
                << file << ' ' << command;
        ASSERT_EQ(shell(command).status, 0) << command;
        EXPECT_EQ(differing_pixels(picture("it's $(a)-view.png"), wanted), 0) << command;
    }
    EXPECT_GT(by_options, 16);
    EXPECT_LT(by_options, 32);
}

TEST_F(Settings, EachRowHasItsFieldItsOptionAndItsHelp) {
    Random random(3);
    const std::string help = run("render --help").out;
    for (const Setting& setting : look_settings()) {
        Scene scene = open_scene("builtin:cube");
        while (setting.is_default_in(scene.look))
            change_at_random(setting, scene.look, random);
        const std::string command = replaced(render_command_of(scene), "frusta render", "frusta trace");
        ASSERT_EQ(shell(command.substr(0, command.rfind(" -o ")) + " --save-scene a.frusta").status, 0) << command;
        EXPECT_EQ(open_scene(folder / "a.frusta").look, scene.look) << command;
        EXPECT_TRUE(Json::parse(contents(folder / "a.frusta"))["look"].contains(setting.name));
        if (setting.option == nullptr) continue;
        EXPECT_CONTAINS(command, setting.option);
        EXPECT_CONTAINS(help, setting.word != nullptr ? setting.word : std::string(setting.help).substr(0, 25));
    }
}

TEST(Versions, EachHasItsSamples) {
    for (int version = 1; version <= scene_version(); ++version)
        for (const char* name : {"scene-{}.frusta", "screenshot-{}.png", "lesson-{}.json"})
            EXPECT_TRUE(exists(source_folder / "tests/samples" / fmt::format(fmt::runtime(name), version)))
                << name << version;
}

} // namespace
} // namespace frusta::test
