#pragma once

#include "app/gui/model/editing.h"
#include "app/gui/services/headline_search.h"
#include "app/gui/services/project_keeper.h"
#include "app/gui/services/reading_service.h"
#include "app/gui/services/ridge_explorer.h"
#include "app/gui/services/teacher.h"

namespace midashi::gui {

/// Everything behind one window, without a widget. Each part knows only those above it.
struct Workbench {
    Document document;
    Editing editing{document};
    ProjectKeeper keeper{document};
    DictionaryShelf shelf{document.undoStack()};
    FormShelf forms{document.undoStack()};
    PageLoader pages{document};
    ReadingService reading{document, shelf, forms, pages};
    Teacher teacher{document, shelf, pages, reading};
    HeadlineSearch search{document, shelf, pages};
    RidgeExplorer ridges{document, shelf, pages};

    /// The queues whose work reports its progress or its failure to the user.
    std::array<JobQueue*, 5> queues()
    {
        return {&keeper.jobs(), &shelf.jobs(), &forms.jobs(), &forms.fileJobs(), &search.jobs()};
    }

    bool knowsForms() const { return forms.isReady() && shelf.isReady() && shelf.networkFailure().isEmpty(); }

    void registerCurrentScan()
    {
        if (const std::shared_ptr<const Scan> scan = document.currentScan(); knowsForms() && scan && pages.holds(*scan))
            forms.registerPage(pages.page().image, scan->file, shelf.knowledge());
    }

    bool isBusy()
    {
        return reading.isBusy() || pages.isBusy() || ridges.isBusy() ||
               std::ranges::any_of(queues(), &JobQueue::isBusy);
    }

    void cancel()
    {
        reading.cancel();
        ridges.cancel();
        search.jobs().cancel();
        keeper.jobs().interrupt();
        forms.jobs().cancel();
        if (shelf.isReady())
            shelf.jobs().interrupt();
    }
};

} // namespace midashi::gui
