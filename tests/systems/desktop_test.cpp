#include "support/window.h"

namespace frusta::test {
namespace {

class Desktop : public InWindow {
public:
    void answer_zenity(const std::string& key, const std::string& title, const std::string& keys) const {
        send("key " + key);
        send("search --sync --onlyvisible --name '" + title + "' windowfocus --sync sleep 1 " + keys);
        send("sleep 1 key Return sleep 1 search --onlyvisible --name Frusta windowfocus --sync");
        settle();
    }
};

TEST_F(Desktop, ItsOwnDialogOpensAndSaves) {
    const Path model = write("Würfel & co.obj", box_obj(dvec3(0), dvec3(1)));
    start("env XDG_CURRENT_DESKTOP=XFCE frusta --save-scene last.frusta");
    answer_zenity("ctrl+o", "Open a model", "key ctrl+l type '" + model.string() + "'");
    EXPECT_CONTAINS(title(), "Würfel & co.obj");
    answer_zenity("ctrl+shift+s", "Save the scene", "key ctrl+a type work");
    EXPECT_EQ(open_scene(folder / "work.frusta").models.at(0).file, model);

    // The desktop knows nothing of the added extension, so Frusta asks before it replaces that file.
    write("work.frusta", "precious");
    answer_zenity("ctrl+shift+s", "Save the scene", "key ctrl+a type work");
    EXPECT_EQ(contents(folder / "work.frusta"), "precious");
    send("key Escape");
    close();
}

TEST_F(Desktop, WithoutItsDialogFrustasOwnServes) {
    const Path model = write("cube.obj", box_obj(dvec3(0), dvec3(1)));
    start("env XDG_CURRENT_DESKTOP=GNOME PATH=/nowhere " FRUSTA_PROGRAM " --save-scene last.frusta");
    answer_dialog("ctrl+o", model);
    EXPECT_EQ(close().models.at(0).file, model);
}

TEST_F(Desktop, AFileIsDraggedInFromAFileManager) {
    const Path model = write("models/Würfel 模型.obj", box_obj(dvec3(0), dvec3(1)));
    open("--size 900x600");
    const Process manager(on_display() + "HOME=$PWD exec pcmanfm models", folder);
    send("search --sync --onlyvisible --name ^models$ windowmove 1000 0 sleep 2 mousemove 1205 125 mousedown 1 sleep "
         "0.3 "
         "mousemove 1150 200 sleep 0.3 mousemove 500 300 sleep 0.3 mousemove 300 300 sleep 0.5 mouseup 1 sleep 1 "
         "search --onlyvisible --name Frusta windowfocus --sync");
    EXPECT_EQ(close().models.at(0).file, model);
}

} // namespace
} // namespace frusta::test
