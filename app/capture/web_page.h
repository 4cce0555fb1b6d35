#pragma once

#include "lessons/lesson.h"

#include <map>

namespace frusta {

/// One HTML file that holds the browser's viewer and what it is to show; see app/web/page/site.js.
class WebPage {
public:
    /// `site` is the folder that scripts/web writes.
    WebPage(const Path& site, Progress& progress);

    /// Its models may be provisional. Their images then go in as their files had them, which is smaller.
    void show(Scene scene);

    /// `at` is the step or the exercise to open it at.
    void show(const Lesson& lesson, const Classroom& at);

    void write(OutputFile& file) const;

private:
    /// These give the name that the file has in the page.
    Path name_for(const Path& file);
    void carry_model(SceneModel& entry);
    void carry_files_of(Scene& scene);
    void carry(const std::string& key, std::string_view bytes);

    Progress& progress_;
    std::string html_;
    std::map<Path, Path> names_; ///< by the files' identities
    std::map<std::string, std::string> carried_;
    std::string opens_;
};

} // namespace frusta
