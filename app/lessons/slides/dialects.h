#pragma once

#include "base/names.h"

/// How each library spells a camera's calls.
namespace frusta {

enum class Dialect { opengl, glm, vulkan, webgpu, direct3d, three_js, unity, blender, opencv };
[[nodiscard]] Spellings<Dialect> spellings_of(Dialect);

/// Each is a format string, in which "$near$" stands for that parameter. It is null if the library has no such call.
struct CallForms {
    const char* opening;
    const char* viewport; ///< {0} is x, {1} y from the bottom, {2} y from the top, and {3} the size

    /// {0} is near and far, and {1} GLM's suffix.
    const char *perspective, *frustum, *ortho;

    /// {0} is the 16 numbers, column by column.
    const char *set_projection, *times_projection, *times_model;

    const char* oblique_numbers;
    const char* before_model_view;
    const char* look_at;                    ///< {0} is the eye, {1} the center and {2} up
    const char *translate, *rotate, *scale; ///< {0} is x, y and z, and {1} the angle
    const char* closing;
    const char* comment = "//";
    const char* number_suffix = "";
};

[[nodiscard]] const CallForms& forms_of(Dialect dialect);

} // namespace frusta
