#pragma once

#include "app/gui/model/editing.h"
#include "app/gui/services/project_keeper.h"
#include "app/gui/services/reading_service.h"
#include "app/gui/services/teacher.h"

namespace midashi::gui {

/// Everything behind one window, without a widget. Each part knows only those above it.
struct Workbench {
    Document document;
    Editing editing{document};
    ProjectKeeper keeper{document};
    DictionaryShelf shelf{document.undoStack()};
    PageLoader pages{document};
    ReadingService reading{document, shelf, pages};
    Teacher teacher{document, shelf, pages};

    bool isBusy() { return reading.isBusy() || keeper.jobs().isBusy() || shelf.jobs().isBusy() || pages.isBusy(); }

    void cancel()
    {
        reading.cancel();
        keeper.jobs().interrupt();
        if (shelf.isReady())
            shelf.jobs().interrupt();
    }
};

} // namespace midashi::gui
