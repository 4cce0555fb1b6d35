#include "cli/options.h"

#include "analysis/facts.h"
#include "capture/still.h"
#include "cli/commands.h"
#include "lessons/lesson.h"
#include "scene/arranging.h"
#include "scene/classroom.h"
#include "scene/settings/settings.h"
#include "viewing/trackball.h"

#include <array>

namespace frusta::cli {
namespace {

template <NamedEnum Enum>
std::vector<std::string> choices_of() {
    const Names names = names_of(Enum{});
    return {names.begin(), names.end()};
}

constexpr unsigned viewing = window | render | trace | page | report;

OptionSpec spec_of(const Setting& setting) {
    OptionSpec spec{setting.option, viewing | (setting.for_info ? info : 0U), setting.group, setting.value,
                    setting.help};
    if (const auto* choice = std::get_if<Choice>(&setting.member))
        spec.choices.assign(choice->names.begin(), choice->names.end());
    if (std::holds_alternative<Lighting Look::*>(setting.member))
        spec.choices.assign(Lighting::built_in.begin(), Lighting::built_in.end());
    if (setting.least < setting.most && spec.help.find("unless given") == std::string::npos)
        spec.help += "; " + setting.text_in({}) + " unless given";
    return spec;
}

/// Adds the options that follow from the tables in scene/settings/settings.h, each at the end of its group. A new group
/// stands before Inspecting.
std::vector<OptionSpec> with_settings(std::vector<OptionSpec> specs) {
    const auto add = [&](const OptionSpec& spec) {
        const auto last =
            std::ranges::find(specs.rbegin(), specs.rend(), std::string_view(spec.group), &OptionSpec::group);
        specs.insert(last == specs.rend() ? std::ranges::find(specs, std::string_view("Inspecting"), &OptionSpec::group)
                                          : last.base(),
                     spec);
    };
    for (const ProjectionOption& row : projection_options()) {
        OptionSpec spec{row.option, viewing | (has_window(row.kind) ? 0U : solve), "Projection", row.value, row.help};
        for (const auto& preset : row.presets)
            spec.choices.emplace_back(preset.name);
        add(spec);
    }
    for (const Setting& setting : look_settings())
        if (setting.word != nullptr)
            std::ranges::find(specs, std::string_view(setting.option), &OptionSpec::name)
                ->choices.emplace_back(setting.word);
        else if (setting.option != nullptr)
            add(spec_of(setting));
    for (const Setting& setting : look_settings())
        if (setting.opposite != nullptr)
            add({setting.opposite, viewing, setting.group, "",
                 std::string("The opposite of ") + setting.option + ", where the window or a scene has chosen that"});
    return specs;
}

} // namespace

std::span<const CommandSpec> command_specs() {
    static constexpr std::array specs{
        CommandSpec{window, "", "[FILE...|FOLDER] [OPTIONS]", "Open the window. Without FILE it shows a bundled model.",
                    "frusta model.obj\n"
                    "frusta model.obj --view top --orthographic\n"
                    "frusta --lesson projection\n"
                    "frusta render model.obj -o picture.png --size 1920x1080\n"
                    "frusta trace --eye 0,0,5 --center 0,0,0 --fovy 60 --point 1,1,0"},
        CommandSpec{render, "render", "[FILE...] -o OUT.png [OPTIONS]", "Make a picture. It needs no display.",
                    "frusta render model.obj -o picture.png\n"
                    "frusta render model.obj -o plan.png --view top --orthographic --edges\n"
                    "frusta render model.obj -o figure.png --size 3840x2160 --background transparent\n"
                    "frusta render model.obj -o figure.svg --shading outline --hidden-lines dashed\n"
                    "frusta render part.stl -o drawing.pdf --sheet --paper a4 --drawing-scale 1:2\n"
                    "frusta render picture.png -o again.png\n"
                    "frusta render *.stl -o 'pictures/{name}.png'\n"
                    "frusta render model.obj --turntable 72 -o spin.mp4"},
        CommandSpec{page, "page", "[FILE...] -o OUT.html [OPTIONS]",
                    "Put the viewer and a scene or a lesson in one file, for a browser.",
                    "frusta page part.step -o part.html\nfrusta page measured.frusta -o findings.html\nfrusta page "
                    "--lesson depth -o depth.html"},
        CommandSpec{trace, "trace", "[FILE...] --point X,Y,Z ... [--json] [OPTIONS]",
                    "Follow points through the pipeline. It needs no OpenGL.",
                    "frusta trace --eye 0,0,5 --center 0,0,0 --fovy 60 --near 1 --far 10 --point 1,1,0\n"
                    "frusta trace view.frusta --point 0,0,0 --json"},
        CommandSpec{info, "info", "FILE... [--json] [OPTIONS]", "Tell the facts about models. It needs no OpenGL.",
                    "frusta info model.obj\nfrusta info model.obj --section 0,0,1,-0.5 --json\n"
                    "frusta info part.stl --crossings --thinner-than 0.8 --overhang 45 --up-axis z"},
        CommandSpec{
            compare, "compare", "A B [--align] [--within LENGTH] [--json]",
            "Tell how far two surfaces are from each other. It needs no OpenGL.",
            "frusta compare scan.ply design.step\nfrusta compare scan.ply design.step --align --within 0.1 --json"},
        CommandSpec{
            convert, "convert", "FILE... -o OUT [OPTIONS]",
            "Write the model in another format, mended if need be, or a section of it. It needs no OpenGL.",
            "frusta convert part.step -o part.3mf\nfrusta convert scan.ply --repair --simplify 50000 -o scan.stl\n"
            "frusta convert part.stl --unit mm --section 0,0,1,-5 -o cut.dxf"},
        CommandSpec{report, "report", "FILE... -o OUT.pdf|.html [OPTIONS]",
                    "Write the views, the measurements and the verdicts. It needs no display.",
                    "frusta report measured.frusta -o report.pdf\nfrusta report scan.ply --compare design.step --align "
                    "--within 0.1 -o report.html"},
        CommandSpec{solve, "solve", "PAIRS --size WxH [--camera-out FILE] [--json]",
                    "Find the camera of a photograph from rows of X,Y,Z,u,v. It needs no OpenGL.",
                    "frusta solve pairs.csv --size 4000x3000 --camera-out camera.json\nfrusta solve pairs.csv --size "
                    "4000x3000 --fovy 50"},
        CommandSpec{
            explain, "explain", "[FILE] [--json]",
            "Tell what a matrix or a call is, and what is wrong with it. Without FILE it reads standard input.",
            "frusta explain matrix.txt\necho 'glm::perspective(45.0f, 800 / 600, 0.1f, 100.0f)' | frusta explain"},
        CommandSpec{lessons, "lessons", "[--mark FILE... [--csv] [--assignment FILE]] [--json]",
                    "List the lessons, or mark answers.",
                    "frusta lessons\nfrusta --lesson projection\nfrusta lessons --mark answers/*.json\n"
                    "frusta lessons --mark answers/*.json --assignment week3.json --csv > marks.csv"},
    };
    return specs;
}

std::span<const OptionSpec> option_specs() {
    constexpr const char* transforms = "Model transforms (the last acts on the vertex first)";
    static const std::vector<OptionSpec> specs = with_settings({
        {"--output", render, "Output", "FILE",
         "The picture: .png, .jpg, .svg, .pdf, .gif, .mp4, or - for standard output; -o for short. With {name} in it "
         "each FILE "
         "gets its own, with {view} each named view, and {frame} places the frame's number"},
        {"--output", page, "Output", "FILE", "The page: .html, or - for standard output; -o for short"},
        {"--output", convert, "Output", "FILE",
         "The model: .stl, .obj, .ply, .3mf or .glb; or the section: .dxf or .svg; -o for short"},
        {"--output", report, "Output", "FILE", "The report: .pdf or .html; -o for short"},
        {"--overwrite", convert, "Output", "", "Allow the output to replace a file that the model was read from"},
        {"--to-unit",
         convert,
         "Output",
         "UNIT",
         "Convert the lengths to this unit",
         {"um", "mm", "cm", "dm", "m", "km", "in", "ft"}},
        {"--section", convert, "Output", "A,B,C,D", "Write the cut by the plane Ax + By + Cz + D = 0, at true scale"},
        {"--format", render, "Output", "FORMAT", "The kind of picture, where the name does not tell",
         choices_of<ImageFormat>()},
        {"--quality", render, "Output", "N", "A JPEG's quality, from 1 to 100; 92 unless given"},
        {"--trim", render, "Output", "", "Cut the picture down to the model"},
        {"--no-scene", render, "Output", "", "Leave the scene out of the PNG"},
        {"--depth", render, "Output", "FILE", "Also write distances along the view axis, as float32 .npy"},
        {"--normals", render, "Output", "FILE", "Also write world normals, as float32 .npy"},
        {"--mask", render, "Output", "FILE", "Also write a PNG that is white where the model is"},
        {"--labels", render, "Output", "FILE",
         "Also write a 16-bit PNG with 0 for nothing, and i for the ith of info's part_names"},
        {"--poses-out", render, "Output", "FILE|FOLDER",
         "Write every picture's camera, as NeRF's .json or as a COLMAP text model"},
        {"--camera-out", viewing | solve, "Output", "FILE", "Write the camera as OpenCV's K, R and t"},
        {"--sheet", render, "Output", "",
         "Draw a contact sheet of the eight standard views, or on paper a workshop drawing"},
        {"--paper", render, "Output", "SIZE",
         "Put the picture on a page; a parallel view or the sheet is then true to scale", choices_of<PaperSize>()},
        {"--drawing-scale", render, "Output", "1:N", "That scale; unless given, the largest usual one that fits"},
        {"--turntable", render, "Output", "FRAMES", "Draw one turn about the up axis"},
        {"--views", render, "Output", "N", "Draw so many views, spread evenly over a sphere"},
        {"--views-above", render, "Output", "", "Keep them to its upper half"},
        {"--resume", render, "Output", "", "Leave the pictures that an interrupted run has finished"},
        {"--shard", render, "Output", "I/N",
         "Draw only every Nth picture, from the Ith, as one of N jobs that count from 1"},
        {"--animate", render, "Output", "",
         "Draw the model's animation, or a lesson's steps and the moves between them"},
        {"--fps", render, "Output", "N", "Frames a second; 25 unless given"},
        {"--point",
         trace,
         "Output",
         "X,Y,Z",
         "A point to follow, in the model's coordinates; a fourth number is w",
         {},
         true},
        {"--section", info, "Output", "A,B,C,D", "Also measure the cut by the plane Ax + By + Cz + D = 0"},
        {"--unit", viewing | convert | info | compare, "Output", "NAME",
         "The name of the model's unit of length, such as mm"},
        {"--json", trace | info | compare | solve | explain | lessons, "Output", "", "Print JSON"},
        {"--save-scene", viewing, "Output", "FILE", "Write the scene afterwards, or when the window closes"},
        {"--gpu", viewing, "Output", "N|NAME",
         "The device to draw on, by its number or a part of its name; 'list' prints them"},
        {"--stay-open", window, "Output", "", "If FILE cannot be opened, say why in the window instead of exiting"},
        {"--no-ui", window, "Output", "", "Fill the window with the camera's view, without panels"},

        {"--member", viewing | convert | info, "Files", "NAME",
         "Which model of an archive; all that are not mere copies in another format unless given"},
        {"--variant", viewing | convert | info, "Files", "NAME", "Which of a glTF file's variants of its materials"},
        {"--animation", viewing | convert | info, "Files", "NAME|N",
         "Pose the model by one of its animations, by name or counted from 1"},
        {"--time", viewing | convert | info, "Files", "SECONDS", "The moment of that animation, or of the first"},
        {"--tolerance", viewing | convert | info | compare, "Files", "LENGTH",
         "How far a CAD surface's triangles may lie from it"},

        {"--eye", viewing, "Camera", "X,Y,Z", "Where the camera stands"},
        {"--center", viewing, "Camera", "X,Y,Z", "The point that it looks at"},
        {"--up", viewing, "Camera", "X,Y,Z", "The direction that appears upright"},
        {"--view", viewing, "Camera", "NAME", "A fitted standard view", choices_of<StandardView>()},
        {"--file-camera", viewing, "Camera", "NAME|N", "One of the model's own cameras, by name or counted from 1"},
        {"--camera-in", viewing, "Camera", "FILE",
         "OpenCV's K, R and t as JSON, NeRF's transforms.json, or the folder of a COLMAP model"},
        {"--distortion", viewing, "Camera", "", "Apply that camera's lens distortion"},
        {"--image", viewing, "Camera", "NAME",
         "Which image of that, or of an opened reconstruction, to take the camera of; all draws each, with {image} in "
         "the outputs"},
        {"--named-view", viewing, "Camera", "NAME", "A view that the scene has saved"},
        {"--name-view", viewing, "Camera", "NAME", "Save the view in the scene under this name"},
        {"--scene", viewing | convert, "Camera", "JSON",
         "A whole scene as text, in place of FILE; its paths start at /"},
        {"--orbit", window, "Camera", "KIND", "How a drag turns the view, from now on", choices_of<Orbit>()},
        {"--up-axis", viewing | convert | info, "Camera", "AXIS", "Which axis is up", choices_of<UpAxis>()},

        {"--aspect", viewing, "Projection", "RATIO", "Width over height; the viewport's unless given"},
        {"--near", viewing, "Projection", "DISTANCE", "The near plane, fitted unless given: a distance", {"auto"}},
        {"--far",
         viewing,
         "Projection",
         "DISTANCE",
         "The far plane, fitted unless given; or a distance",
         {"auto", "infinite"}},
        {"--api", viewing, "Projection", "NAME", "Whose conventions the matrices, the trace and the clip view follow",
         choices_of<Api>()},
        {"--reversed-z", viewing, "Projection", "", "Swap the depths of near and far"},

        {"--translate", viewing | convert | compare, transforms, "X,Y,Z", "Move", {}, true},
        {"--rotate", viewing | convert | compare, transforms, "ANGLE,X,Y,Z", "Turn about an axis", {}, true},
        {"--scale", viewing | convert | compare, transforms, "X,Y,Z", "Scale", {}, true},
        {"--shear",
         viewing | convert | compare,
         transforms,
         "XY,XZ,YX,YZ,ZX,ZY",
         "Shear; XY is how much of y is added to x",
         {},
         true},

        {"--size", viewing | solve, "Picture", "WxH", "The picture or the window, in pixels; 1280x720 unless given"},
        {"--viewport", viewing, "Picture", "X,Y,W,H", "The part of it that is drawn into, from the bottom left"},
        {"--photo", viewing, "Picture", "FILE", "A photograph to put behind the model"},

        {"--crossings", info, "Checking", "",
         "Look for triangles that cross, solids that overlap, and shells that float"},
        {"--clashes", info, "Checking", "",
         "Look for parts that reach into one another, and for the smallest clearance"},
        {"--within", compare, "Checking", "LENGTH",
         "Also give the share of A that is this near to B, and its signed extremes"},
        {"--compare", viewing | convert, "Checking", "FILE", "Colour the model by its distance from this one"},
        {"--align", viewing | convert | compare, "Checking", "",
         "First lay the model on the other as well as it fits, by a model transform"},

        {"--repair", viewing | convert, "Mending", "",
         "Close cracks, drop degenerate and doubled faces, turn faces outward and fill holes"},
        {"--fill-holes", viewing | convert, "Mending", "", "Only fill the holes, with the faces turned outward"},
        {"--simplify", viewing | convert, "Mending", "TRIANGLES", "Keep at most so many, and tell the error"},

        {"--part-material",
         viewing,
         "Figures",
         "PART=NAME",
         "Give the parts of this name one of --material's",
         {},
         true},
        {"--arrange", viewing | convert, "Figures", "HOW", "Stand the models on the ground side by side, equally tall",
         choices_of<Formation>()},
        {"--place",
         viewing | convert,
         "Figures",
         "MODEL=X,Y,Z[,RX,RY,RZ[,SCALE]]",
         "Scale one model, turn it about x, y and z, and move it. MODEL is its name, or its number from 1",
         {},
         true},
        {"--model-look",
         viewing,
         "Figures",
         "MODEL:OPTION[=VALUE]",
         "Give one model its own shading, material, model-colour, edges, creases, lines or spheres, such as "
         "ours:shading=flat",
         {},
         true},
        {"--caption",
         viewing,
         "Figures",
         "TEXT",
         "The caption of the next model's panel, in place of its name",
         {},
         true},
        {"--inset",
         viewing,
         "Figures",
         "X,Y,W,H",
         "Magnify a region of each panel, from its bottom left: shares of it if none is over 1, and else pixels",
         {},
         true},

        {"--defects", viewing, "Inspecting", "KIND", "Light up defects", choices_of<Defect>()},
        {"--hide", viewing | convert, "Inspecting", "PART", "Hide the parts of this name", {}, true},
        {"--see-through", viewing, "Inspecting", "PART", "Make the parts of this name see-through", {}, true},
        {"--colour-part",
         viewing | convert,
         "Inspecting",
         "PART=COLOUR",
         "Give the parts of this name a colour, as '#rrggbb'",
         {},
         true},
        {"--explode", viewing | convert, "Inspecting", "AMOUNT",
         "Move the parts apart; 1 doubles their distances from the middle"},
        {"--clip-plane",
         viewing,
         "Inspecting",
         "A,B,C,D",
         "Keep Ax + By + Cz + D >= 0, in world coordinates",
         {},
         true},

        {"--lesson", viewing, "Classroom", "NAME|FILE",
         "A lesson, which teaches on FILE if one is given. It is a lesson file or one of these",
         bundled_lesson_names()},
        {"--step", viewing, "Classroom", "N", "The lesson's step, from 1"},
        {"--exercise", viewing, "Classroom", "N", "One of the lesson's exercises, from 1, in place of a step"},
        {"--student", viewing, "Classroom", "NAME", "The name or number that decides the exercises' numbers"},
        {"--theme",
         window | render,
         "Classroom",
         "NAME",
         "The colours of a slide, or of the window from now on",
         {theme_names.begin(), theme_names.end()}},
        {"--run-shader", viewing, "Classroom", "", "Agree to run the shader text in a scene or a lesson file"},
        {"--feedback", trace, "Classroom", "", "Have the GPU compute the points, by transform feedback"},
        {"--mark", lessons, "Classroom", "", "Mark again the answers in the files that students have handed in"},
        {"--csv", lessons, "Classroom", "", "Print a gradebook, with a row for each student"},
        {"--assignment", lessons, "Classroom", "FILE", "The set exercises, their points, and who is in the class"},
        {"--no-answers", render, "Classroom", "", "Leave the answers out of a lesson's handout"},
        {"--pane", viewing, "Classroom", "NAME", "What is drawn", choices_of<PaneKind>()},
        {"--morph", viewing, "Classroom", "STAGE", "The clip view's stage: 0 object, 1 world, 2 eye, 3 normalized"},
        {"--trace", window | render | page, "Classroom", "X,Y,Z", "Mark a point of the model in every pane"},

        {"--generate", window, "Help", "WHAT", "Print the man page or a shell's completion", choices_of<Generated>()},
        {"--help", ~0U, "Help", "", "Show this help; -h for short"},
        {"--version", ~0U, "Help", "", "Show the version"},
    });
    return specs;
}

std::string description_of(const OptionSpec& spec) {
    std::string text = spec.help;
    if (!spec.choices.empty()) text += (spec.choices.size() == 1 ? " or " : ": ") + listed(spec.choices);
    return spec.repeats ? text + " (repeats)" : text;
}

std::optional<std::string> Arguments::value(std::string_view name) const {
    const auto found =
        std::find_if(options.rbegin(), options.rend(), [&](const Given& given) { return given.name == name; });
    return found == options.rend() ? std::nullopt : std::optional(found->value);
}

} // namespace frusta::cli
