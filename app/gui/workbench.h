#pragma once

#include "app/gui/model/editing.h"
#include "app/gui/model/structure_editing.h"
#include "app/gui/services/export_service.h"
#include "app/gui/services/headline_search.h"
#include "app/gui/services/learner.h"
#include "app/gui/services/reader_training.h"
#include "app/gui/services/reading_service.h"
#include "app/gui/services/ridge_explorer.h"
#include "app/gui/services/scan_importer.h"
#include "app/gui/services/summaries.h"
#include "app/gui/services/teacher.h"

namespace midashi::gui {

/// The models and services behind one window, without any widget. Each member depends only on those above it.
struct Workbench {
    Document document;
    Editing editing{document};
    ProjectSession session{document};
    StructureEditing structure{document};
    ScanImporter importer{document, session};
    Summaries summaries{document};
    ExportService exports;
    DictionaryManager dictionaries{document.undoStack()};
    FormManager forms{document.undoStack()};
    PageLoader pages{document};
    ReadingService reading{document, dictionaries, forms, pages};
    Teacher teacher{document, dictionaries, pages, reading};
    Learner learner{document, dictionaries, pages, session};
    ReaderTraining training{document, dictionaries};
    HeadlineSearch search{document, dictionaries, pages};
    RidgeExplorer ridges{document, dictionaries, pages};

    /// Searches of the project, for the panels that list what they find.
    JobQueue hitSearches;
    JobQueue labelSearches;

    /// The queues whose work reports its progress or its failure to the user.
    std::array<JobQueue*, 12> queues()
    {
        return {&session.jobs(), &dictionaries.jobs(), &forms.jobs(),   &forms.fileJobs(),
                &search.jobs(),  &exports.jobs(),      &editing.jobs(), &teacher.jobs(),
                &hitSearches,    &labelSearches,       &learner.jobs(), &training.jobs()};
    }

    bool knowsForms() const
    {
        return forms.isReady() && dictionaries.isReady() && dictionaries.networkFailure().isEmpty();
    }

    /// With `replacing`, it overwrites a form of the same name.
    void registerCurrentScan(bool replacing)
    {
        if (const SharedScan scan = document.currentScan(); knowsForms() && scan && pages.holds(*scan))
            forms.registerPage(pages.page().image, *scan, replacing, dictionaries.knowledge());
    }

    bool isBusy()
    {
        return reading.isBusy() || summaries.isBusy() || pages.isBusy() || ridges.isBusy() || learner.isImproving() ||
               teacher.isPreviewing() || session.writer().isBusy() || std::ranges::any_of(queues(), &JobQueue::isBusy);
    }

    /// Waits until every edit under way is made and written.
    void finishEdits()
    {
        for (JobQueue* jobs : {&editing.jobs(), &teacher.jobs(), &learner.jobs(), &exports.jobs()})
            jobs->finish();
        session.finish();
    }

    /// Cancels work that can be redone, and waits until all the user's work is saved.
    void finishAllWrites()
    {
        reading.cancel();
        training.jobs().cancel();
        learner.stopImproving();
        finishEdits();
        for (JobQueue* jobs : {&dictionaries.jobs(), &learner.jobs(), &forms.fileJobs()})
            jobs->finish();
    }

    void cancel()
    {
        // A long training is stopped only when it is all that runs.
        if (!reading.isBusy() && std::ranges::count_if(queues(), &JobQueue::isBusy) == 1)
            training.jobs().cancel();
        reading.cancel();
        learner.stopImproving();
        ridges.cancel();
        for (JobQueue* jobs : {&search.jobs(), &editing.jobs(), &teacher.jobs(), &hitSearches, &labelSearches})
            jobs->cancel();
        exports.jobs().interrupt();
        session.writer().cancelMove();
        session.jobs().interrupt();
        forms.jobs().cancel();
        if (dictionaries.isReady())
            dictionaries.jobs().interrupt();
    }
};

} // namespace midashi::gui
