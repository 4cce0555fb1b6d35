#include "analysis/fields/values.h"
#include "analysis/picking/scene_pick.h"
#include "base/parallel.h"
#include "base/system.h"
#include "pane/camera_pane.h"
#include "prepare/prepare.h"
#include "support/window.h"

namespace frusta::test {
namespace {

/// Its work lasts until it is let through or cancelled.
struct Gate {
    std::atomic<int> started = 0, cancelled = 0;
    std::atomic<bool> open = false;
    std::shared_ptr<const int> subject = std::make_shared<const int>();

    void pass(Progress& progress) {
        ++started;
        try {
            do
                progress.report(0.5);
            while (!wait_until([this] { return open.load(); }, 0.002));
        } catch (const Cancelled&) {
            ++cancelled;
            throw;
        }
    }

    Task<int> task(int number) {
        return {Key("gate", subject, number), {"Waiting"}, [this, number](Progress& progress) {
                    pass(progress);
                    if (number < 0) throw usage_error("negative");
                    return 2 * number;
                }};
    }
};

/// Draws frames until the condition holds in one.
bool in_some_frame(Requests& requests, const std::function<bool()>& frame) {
    return eventually([&] {
        const bool done = frame();
        requests.end_frame();
        return done;
    });
}

TEST(Tasks, AreWorkedOutOnceWhoeverAsksAndGoWithTheirInputs) {
    Gate gate;
    std::array<Job<int>, 4> jobs;
    for (Job<int>& job : jobs)
        job.start([&](Progress& progress) { return *gate.task(21).get(progress); });
    ASSERT_TRUE(eventually([&] { return gate.started > 0; }));
    EXPECT_FALSE(gate.task(21).known());
    gate.open = true;
    for (Job<int>& job : jobs)
        EXPECT_EQ(job.wait(), 42);
    EXPECT_EQ(gate.started, 1);
    const std::weak_ptr<const int> answer = gate.task(21).known();
    EXPECT_FALSE(answer.expired());
    gate.subject.reset();
    tidy_task_cache();
    EXPECT_TRUE(answer.expired());
}

TEST(Tasks, WhoeverWaitsTakesOverFromOneWhoCancels) {
    Gate gate;
    Job<int> first, second;
    first.start([&](Progress& progress) { return *gate.task(1).get(progress); });
    ASSERT_TRUE(eventually([&] { return gate.started == 1; }));
    second.start([&](Progress& progress) { return *gate.task(1).get(progress); });
    first.cancel();
    ASSERT_TRUE(eventually([&] { return gate.started == 2; }));
    gate.open = true;
    EXPECT_EQ(second.wait(), 2);
}

TEST(Tasks, TheCacheKeepsToItsLimitAndToWhatIsInUse) {
    const auto subject = std::make_shared<const int>();
    const auto megabyte = [&](int number) {
        return Task<std::string>(Key("megabyte", subject, number), {.title = "", .kept = 100},
                                 [](Progress&) { return std::string(1'000'000, 'a'); });
    };
    set_task_cache_limit(3'500'000);
    const auto held = megabyte(0).get();
    for (int i = 1; i < 10; ++i)
        megabyte(i).get();
    for (int i = 0; i < 10; ++i)
        EXPECT_EQ(megabyte(i).known() != nullptr, i == 0 || i > 7) << i;
    set_task_cache_limit(usable_memory() / 4);
}

TEST(Tasks, AFullCacheKeepsTheLatestAnswersAboutEachSubject) {
    const auto task = [](const std::shared_ptr<const int>& subject, int number) {
        return Task<int>(Key("number", subject, number), {.title = "", .kept = 2}, [=](Progress&) { return number; });
    };
    std::vector<std::shared_ptr<const int>> subjects(1000);
    for (auto& subject : subjects) {
        subject = std::make_shared<const int>();
        for (int number = 0; number < 5; ++number)
            task(subject, number).get();
    }
    // The last few may not have been swept yet.
    for (const auto& subject : std::span(subjects).first(980))
        for (int number = 0; number < 5; ++number)
            ASSERT_EQ(task(subject, number).known() != nullptr, number >= 3) << number;
}

TEST(Tasks, AChangeOfMindCancelsTheWork) {
    Gate gate;
    Requests requests([] {});
    for (int number = 10; number < 20; ++number) {
        EXPECT_FALSE(requests.ask(gate.task(number)));
        requests.end_frame();
    }
    ASSERT_TRUE(in_some_frame(requests, [&] { return !requests.ask(gate.task(1)) && gate.started > 0; }));
    EXPECT_EQ(gate.started, 1) << "what changes with every frame is never begun";
    EXPECT_STREQ(requests.pending().at(0).title, "Waiting");
    ASSERT_TRUE(in_some_frame(requests, [&] { return !requests.ask(gate.task(2)) && gate.started == 2; }));
    EXPECT_EQ(gate.cancelled, 1);

    requests.stop();
    ASSERT_TRUE(in_some_frame(requests, [&] { return !requests.ask(gate.task(2)) && gate.cancelled == 2; }));
    EXPECT_TRUE(requests.pending().at(0).stopped);
    gate.open = true;
    requests.resume();
    EXPECT_TRUE(in_some_frame(requests, [&] { return requests.ask(gate.task(2)) != nullptr; }));
    EXPECT_TRUE(requests.pending().empty());

    const auto ask_for_a_failure = [&] { return requests.ask(gate.task(-1)) != nullptr; };
    EXPECT_EQ(error_from([&] { in_some_frame(requests, ask_for_a_failure); }), "negative");
    ask_for_a_failure();
    EXPECT_NO_THROW(requests.end_frame()) << "it is told once";
}

TEST(Tasks, SharedWorkPassesOnItsFailure) {
    std::vector<int> done(1000);
    share_out(done.size(), 4, [&](std::size_t i) { on_threads(2, [&](std::size_t k) { k == 1 ? ++done[i] : 0; }); });
    EXPECT_EQ(std::ranges::count(done, 1), 1000);
    EXPECT_EQ(error_from([] {
                  share_out(100, 4, [](std::size_t i) {
                      if (i == 50) throw usage_error("fifty");
                  });
              }),
              "fifty");
}

TEST(Tasks, APoolsThreadHasTheFirstThreadsStack) {
    Job<std::size_t> job;
    job.start([](Progress&) {
        pthread_attr_t attributes;
        std::size_t size = 0;
        pthread_getattr_np(pthread_self(), &attributes);
        pthread_attr_getstacksize(&attributes, &size);
        pthread_attr_destroy(&attributes);
        return size;
    });
    EXPECT_GE(job.wait(), 8U << 20);
}

TEST(Tasks, PreparingLeavesOutWhatIsPendingAndNeverWaitsForIt) {
    Scene scene{.models = {{.data = std::make_shared<const Model>(model_from("a.obj", torus_obj(3, 1, 140)))}},
                .clip_planes = {{0, 0, 1, 0}}};
    scene.look.shading = Shading::thickness;
    fit(scene);

    // Something else is at the work that a map, a cut and an outline all need, and does not finish.
    Gate gate;
    Job<bool> other;
    other.start([&](Progress& progress) {
        AnyTask analysis = analysis_of(scene.models[0].posed());
        analysis.work = [&, real = analysis.work](Progress& inner) {
            gate.pass(inner);
            return real(inner);
        };
        return analysis.get_any(progress) != nullptr;
    });
    ASSERT_TRUE(eventually([&] { return gate.started == 1; }));
    Requests requests([] {});
    Scene outlined = scene;
    outlined.look.shading = Shading::outline;
    DrawList map, outline;
    const auto frame = [&] {
        map = prepare(camera_pane(scene, 1), requests);
        outline = prepare(camera_pane(outlined, 1), requests);
        return requests.pending().empty();
    };
    for (int i = 0; i < 3; ++i) {
        EXPECT_FALSE(frame());
        requests.end_frame();
    }
    EXPECT_TRUE(map.shots[0].models[0].own.batches);
    EXPECT_FALSE(map.shots[0].colour_map || map.shots[0].models[0].caps.at(0).model || outline.shots[0].outline);
    EXPECT_EQ(outline.shots[0].look.shading, Shading::lit);
    Scene plain = scene;
    plain.look.shading = Shading::lit;
    plain.look.thinner_than = 3;
    plain.models[0].defect = Defect::crossings;
    EXPECT_TRUE(prepare(camera_pane(plain, 1), requests) == map) << "so nothing is drawn again";
    EXPECT_TRUE(pick_in_scene(scene, pipeline_of(scene), {800, 360}, 200, true)) << "nor does a click wait";

    gate.open = true;
    ASSERT_TRUE(in_some_frame(requests, frame));
    EXPECT_TRUE(map.shots[0].colour_map && map.shots[0].models[0].caps[0].model && outline.shots[0].outline);
}

TEST(Tasks, APickIsTheSameBeforeItsTreesHaveGrown) {
    Scene scene{.models = {{.data = std::make_shared<const Model>(model_from("a.obj", torus_obj(3, 1, 60)))}},
                .size = {200, 200}};
    fit(scene);
    const auto picks = [&] {
        std::vector<std::optional<dvec3>> points;
        for (int i = 0; i < 400; ++i) {
            const auto hit = pick_in_scene(scene, pipeline_of(scene), ivec2(i % 20, i / 20) * 10, 6, i % 3 == 0);
            points.push_back(hit ? std::optional(hit->point) : std::nullopt);
        }
        return points;
    };
    const auto before = picks();
    const auto trees = pick_trees_of(scene.models[0].posed()).get();
    EXPECT_TRUE(picks() == before);
    EXPECT_LT(std::ranges::count(before, std::optional<dvec3>()), 350);
}

using TaskWindow = InWindow;

TEST_F(TaskWindow, ChecksFinishWithThePointerOutsideTheWindow) {
    write("ring.obj", torus_obj(3, 1, 60));
    open("ring.obj --size 1280x720");
    send("mousemove 1900 1200 key i");
    EXPECT_TRUE(eventually([&] { return shown().find("no walls under 0.8; no overlaps") != std::string::npos; }))
        << shown();
    close();
}

TEST_F(TaskWindow, AScreenshotWaitsForAMapThatTheWindowDoesNot) {
    write("ring.obj", torus_obj(3, 1, 200));
    open("ring.obj --size 1280x720");
    press("i");
    const Rect button = control("Thickness");
    send(fmt::format("mousemove {} {} click 1 sleep 0.1", button.x + 5, button.y + 5));
    const Path file = screenshot();
    EXPECT_EQ(close().look.shading, Shading::thickness);
    EXPECT_EQ(differing_pixels(render("'" + file.string() + "'"), picture(file)), 0);
}

} // namespace
} // namespace frusta::test
