#pragma once

#include "scene/settings/parameters.h"

/// The entries of M, V and P by name: "P34" is in row 3 and column 4 of P, counted from 1.
namespace frusta {

struct MatrixEntry {
    char matrix;
    int row, column; ///< from 0

    [[nodiscard]] std::string name() const {
        return {matrix, static_cast<char>('1' + row), static_cast<char>('1' + column)};
    }
    [[nodiscard]] double& in(Pipeline& pipeline) const;
};

/// By rows.
[[nodiscard]] std::vector<MatrixEntry> entries_of(char matrix);
[[nodiscard]] std::optional<MatrixEntry> entry_named(std::string_view name);

/// The pipeline as the calls make it, in the scene's convention.
[[nodiscard]] Pipeline called_pipeline_of(const Scene& scene);

/// That with the entries that have been set by hand. These are the numbers that are shown, traced and exported.
[[nodiscard]] Pipeline stated_pipeline_of(const Scene& scene);

/// The same in OpenGL's convention, which the camera's picture is drawn with. Its matrices may have no inverse, so the
/// trackball keeps to pipeline_of().
[[nodiscard]] Pipeline edited_pipeline_of(const Scene& scene);

[[nodiscard]] std::vector<Parameter> entry_parameters(const Scene& scene, char matrix);

} // namespace frusta
