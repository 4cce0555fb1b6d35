#include "ui/platform/platform.h"

#include "base/browser.h"
#include "gl/api.h"

#include <imgui.h>
#include <imgui_impl_opengl3.h>

namespace frusta::ui {

void draw_interface(vec4 background) {
    glClearColor(background.r, background.g, background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

void start_imgui() {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false; // blinking would keep an untouched window busy
    ImGui_ImplOpenGL3_Init(in_browser ? "#version 300 es" : "#version 410 core");
}

} // namespace frusta::ui
