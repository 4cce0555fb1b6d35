#pragma once

#include "base/error.h"
#include "base/files.h"
#include "mesh/model.h"

namespace frusta {

inline constexpr std::size_t most_nodes = 2'000'000;
inline constexpr std::size_t most_placed_elements = 2'000'000'000;
inline constexpr int deepest_nesting = 1000;

/// "FILE: the model is too large: " and the cause.
[[nodiscard]] Error too_large(const Path& file, const std::string& cause);

[[nodiscard]] bool is_too_large(const Error& error);

/// Throws if a model's nodes place more than the limits allow, or put a mesh nowhere.
void check_placing(const Model& model, const Path& file);

/// The memory that reading one model may take. Whatever a file can make more of than it holds, by nesting, placing or
/// compressing, is paid for here before it is made. Counts are doubles, so that no product of them overflows.
class Budget {
public:
    explicit Budget(Path file);

    /// For each file that is read from the disk. The more there is, the more it may unfold to.
    void count_input(std::size_t bytes) { input_ += static_cast<double>(bytes); }

    /// These throw too_large(), and then nothing has been spent.
    void spend(double bytes);
    void spend_on_mesh(double vertices, double elements);
    void check_mesh(double vertices, double elements) const;

    /// For data that comes out of `packed` bytes. It is not spent: it may only be passing through.
    void check_unpacking(const Path& what, double packed, double unpacked) const;

private:
    void check(double bytes) const;

    Path file_;
    double memory_, input_ = 0, spent_ = 0;
};

} // namespace frusta
