#pragma once

#include "base/array.h"
#include "base/progress.h"

#include <memory>
#include <string>
#include <tuple>

/// A task is a pure function with its inputs, which are also its key. One cache keeps the answers of all of them, for
/// as long as their inputs live and there is room. Any thread may use it.
namespace frusta {

class Key {
public:
    /// An input is a number, a vector, a matrix, a list, an optional, a shared pointer to something immutable, or has a
    /// member inputs() that ties some of those. The first pointer is what the task is about.
    template <class... Inputs>
    explicit Key(const char* of_kind, const Inputs&... inputs) : kind(of_kind), bytes(kind + ':') {
        (add(inputs), ...);
    }

    std::string kind, bytes;
    std::vector<std::weak_ptr<const void>> subjects;

    template <class Input>
    void add(const Input& input) {
        if constexpr (requires { input.inputs(); }) {
            std::apply([this](const auto&... each) { (this->add(each), ...); }, input.inputs());
        } else if constexpr (requires { input.use_count(); }) {
            add(reinterpret_cast<std::uintptr_t>(input.get()));
            if (input) subjects.emplace_back(input);
        } else if constexpr (requires { input.has_value(); }) {
            add(input.has_value());
            if (input) add(*input);
        } else if constexpr (requires { input.begin(); }) {
            add(input.size());
            for (const auto& each : input)
                add(each);
        } else {
            static_assert(
                std::is_scalar_v<Input> || requires { Input::length(); }, "its padding would count");
            bytes.append(reinterpret_cast<const char*>(&input), sizeof input);
        }
    }
};

/// What every Task has, whatever its result.
struct AnyTask {
    struct Traits {
        const char* title;    ///< what the user is told while waiting
        bool quick = false;   ///< it is likely to be done within a frame
        std::size_t kept = 4; ///< answers of this kind about one subject, besides those in use
    };
    struct Answer {
        std::shared_ptr<const void> value;
        std::size_t bytes = 0;
    };

    Key key;
    Traits traits;
    std::function<Answer(Progress&)> work;
    std::shared_ptr<const void> given; ///< the answer, where it takes no work

    [[nodiscard]] std::shared_ptr<const void> known_any() const;
    [[nodiscard]] std::shared_ptr<const void> get_any(Progress& progress) const;
};

template <class Result>
struct Task : AnyTask {
    using Shared = std::shared_ptr<const Result>;

    /// The result must not own what the task is about, or neither would ever be freed.
    template <class Work>
    Task(Key inputs, Traits its_traits, Work its_work)
        : AnyTask{std::move(inputs), its_traits, [its_work = std::move(its_work)](Progress& progress) {
                      const auto value = std::make_shared<const Result>(its_work(progress));
                      return Answer{value, bytes_in(*value)};
                  }} {}
    explicit Task(Shared answer) : AnyTask{Key(""), {""}, {}, std::move(answer)} {}

    /// Null unless the cache has the answer. It never waits.
    [[nodiscard]] Shared known() const { return std::static_pointer_cast<const Result>(known_any()); }
    /// Works it out here, or waits for whoever is doing so.
    Shared get(Progress& progress) const { return std::static_pointer_cast<const Result>(get_any(progress)); }
    Shared get() const { // NOLINT(modernize-use-nodiscard): filling the cache is a use
        Progress unwatched;
        return get(unwatched);
    }
};

/// Frees the answers whose inputs are gone. Each new answer does that too.
void tidy_task_cache();
/// Beyond it, the answers that were used longest ago are dropped, unless they are in use. It starts as a quarter of
/// usable_memory().
void set_task_cache_limit(std::size_t bytes);

} // namespace frusta
