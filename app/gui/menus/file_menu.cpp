#include "app/gui/menus/file_menu.h"

#include "app/gui/menus/action_builder.h"
#include "app/gui/menus/file_prompts.h"
#include "core/io/project_file.h"
#include "core/io/qt_bridge.h"

#include <QMessageBox>
#include <QMimeData>
#include <QUrl>

namespace midashi::gui {

namespace fs = std::filesystem;

FileMenu::FileMenu(Workbench& bench, std::function<Project()> selectedScans, QWidget* window)
    : QMenu(tr("&File"), window), m_bench(bench), m_selectedScans(std::move(selectedScans))
{
    gui::addAction(this, {"new", tr("&New Project"), QKeySequence::New}, [this] {
        if (mayDiscard())
            m_bench.session.newProject();
    });
    gui::addAction(this, {"open", tr("&Open…"), QKeySequence::Open, true}, [this, window] {
        open(askForFiles(window, tr("Open"),
                         tr("Scans and projects (%1 *.midashi);;All files (*)").arg(scanPatterns())));
    });
    gui::addAction(this, {"folder", tr("Open &Folder…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, true}, [this, window] {
        if (const fs::path folder = askForFolder(window, tr("Open Folder")); !folder.empty())
            open({folder});
    });
    gui::addAction(this, {"import-text", tr("&Import ALTO, PAGE or NDLOCR…")}, [this, window] {
        if (auto documents =
                askForFiles(window, tr("Import"), tr("ALTO, PAGE and NDLOCR (*.xml *.XML);;All files (*)"));
            !documents.empty())
            m_bench.importer.importTexts(std::move(documents));
    });
    QMenu* recent = addMenu(tr("Open &Recent"));
    connect(this, &QMenu::aboutToShow, this, [this, recent] { listRecent(recent); });
    gui::addAction(this, {"samples", tr("Open Sa&mples")}, [this] {
        if (mayDiscard())
            m_bench.importer.openSamples();
    });
    gui::addAction(this, {"more-samples", tr("Add Samples of the Ot&her Modes")},
                   [this] { m_bench.importer.addSamplesOfModes(); });
    addSeparator();
    gui::addAction(this, {"save", tr("&Save Project"), QKeySequence::Save, true}, [this] { save(false); });
    gui::addAction(this, {"save-as", tr("Save Project &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S},
                   [this] { save(true); });
    addExports();
    addFigures();
    gui::addAction(this, {"relink", tr("Re&link Scan…")}, [this] { relink(); });
    addSeparator();
    gui::addAction(this, {"quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q}, [window] { window->close(); });
}

void FileMenu::addExports()
{
    QMenu* menu = addMenu(tr("&Export"));
    setUpAction(menu->menuAction(), {"export", menu->title(), {}, true});
    const std::initializer_list<std::pair<Format, ActionSpec>> formats = {
        {Format::Text, {"export-txt", tr("&Text…"), Qt::CTRL | Qt::Key_E}},
        {Format::Word, {"export-docx", tr("&Word Document…")}},
        {Format::VerticalWord, {"export-docx-vertical", tr("Word Document in &Vertical Writing…")}},
        {Format::Markdown, {"export-md", tr("&Markdown…")}},
        {Format::Excel, {"export-xlsx", tr("Excel Work&book of Tables, Entries and Articles…")}},
        {Format::Articles, {"export-articles", tr("CSV of A&rticles…")}},
        {Format::Csv, {"export-csv", tr("&CSV for Spreadsheets…")}},
        {Format::Fields, {"export-fields", tr("CSV of &Forms and Title Pages…")}},
        {Format::Bibtex, {"export-bibtex", tr("BibTeX of Title Pages…")}},
        {Format::Ris, {"export-ris", tr("RIS of Title Pages…")}},
        {Format::JsonLines, {"export-jsonl", tr("&JSON Lines…")}},
        {Format::Pdf, {"export-pdf", tr("Searchable &PDF…")}},
        {Format::ArchivalPdf, {"export-pdfa", tr("Searchable P&DF/A from Images…")}},
        {Format::Hocr, {"export-hocr", tr("&hOCR…")}},
        {Format::Alto, {"export-alto", tr("&ALTO XML…")}},
        {Format::Page, {"export-page", tr("PAGE &XML…")}},
        {Format::GroundTruth, {"export-truth", tr("&Ground Truth from Confirmed Lines…")}}};
    for (const auto& entry : formats)
        gui::addAction(menu, entry.second, [this, format = entry.first] { exportAs(format); });
    menu->addSeparator();
    m_onlySelected = gui::addAction(menu, {"export-selected", tr("Only the &Selected Scans")}, [] {});
    m_fileEach = gui::addAction(menu, {"export-each", tr("One File for &Each Scan")}, [] {});
    m_newKanji = gui::addAction(menu, {"export-new-kanji", tr("With Today's &Kanji")}, [] {});
    m_bareNames = gui::addAction(menu, {"export-bare-names", tr("&Images Named Without Folders")}, [] {});
    for (QAction* choice : {m_onlySelected, m_fileEach, m_newKanji, m_bareNames}) {
        choice->setCheckable(true);
        // Reopen the menu, since the format is chosen next.
        connect(choice, &QAction::triggered, menu, [menu] {
            if (menu->geometry().contains(QCursor::pos()))
                menu->popup(menu->pos());
        });
    }
}

void FileMenu::addFigures()
{
    QMenu* menu = addMenu(tr("Export Fi&gure"));
    setUpAction(menu->menuAction(), {"figure", menu->title()});
    gui::addAction(menu, {"figure-curve", tr("The &Line with p(y) and |Sc|…")},
                   [this] { exportFigure(FigureKind::Curve); });
    gui::addAction(menu, {"figure-cuts", tr("The &Cuts with H(x) and the Hypotheses…")},
                   [this] { exportFigure(FigureKind::Cuts); });
    gui::addAction(menu, {"figure-ridges", tr("The &Ridges by Scale…")}, [this] { exportFigure(FigureKind::Ridges); });
}

void FileMenu::exportFigure(FigureKind kind)
{
    const SharedScan scan = m_bench.document.currentScan();
    if (!scan || !m_bench.pages.holds(*scan) || !m_bench.dictionaries.isReady())
        return;
    const cv::Mat image = m_bench.pages.page().image;
    const RegionSettings region = m_bench.document.examinedRegion();
    const ReadingService::Diagnostics shown = m_bench.reading.diagnostics();
    const fs::path target = askWhereToSave(parentWidget(), tr("Export Figure as SVG, PDF or PNG"),
                                           scan->file.filename().replace_extension(".svg"));
    if (target.empty())
        return;
    const auto make = [=, knowledge = m_bench.dictionaries.knowledge(),
                       engine = m_bench.document.project().engine](const std::stop_token& stop) -> Figure {
        refuseToOverwrite(target, std::array{scan->file});
        if (kind == FigureKind::Curve && shown.trace)
            return CurveFigure{image(shown.area), shown.trace};
        return figureOf(kind, image, region, knowledge, engine, stop);
    };
    m_bench.exports.saveFigure(make, target);
}

void FileMenu::listRecent(QMenu* recent)
{
    recent->clear();
    for (const QString& file : ProjectSession::recentFiles())
        recent->addAction(asMenuText(file), this, [this, file] { open({toPath(file)}); });
    recent->setEnabled(!recent->isEmpty());
}

void FileMenu::open(const std::vector<fs::path>& paths)
{
    std::vector<fs::path> scans;
    std::vector<fs::path> documents;
    for (const fs::path& path : paths) {
        if (path.extension() == ".mdict")
            m_bench.dictionaries.open(fs::absolute(path));
        else if (path.extension() == ReaderExtension)
            m_bench.document.setModel(fs::absolute(path));
        else if (path.extension() == ".xml")
            documents.push_back(path);
        else if (path.extension() != ProjectExtension)
            scans.push_back(path);
        else if (mayDiscard())
            m_bench.session.openProject(path);
    }
    if (!scans.empty())
        m_bench.importer.addScans(std::move(scans));
    if (!documents.empty())
        m_bench.importer.importTexts(std::move(documents));
}

bool FileMenu::canOpen(const QMimeData& offer)
{
    return offer.hasImage() || std::ranges::any_of(offer.urls(), &QUrl::isLocalFile);
}

void FileMenu::open(const QMimeData& offer)
{
    std::vector<fs::path> paths;
    for (const QUrl& url : offer.urls())
        if (url.isLocalFile())
            paths.push_back(toPath(url.toLocalFile()));
    if (paths.empty() && offer.hasImage())
        m_bench.importer.addImage(offer.imageData().value<QImage>());
    open(paths);
}

bool FileMenu::mayDiscard()
{
    m_bench.finishEdits();
    if (!m_bench.session.hasUnsavedWork())
        return true;
    const auto answer = QMessageBox::question(
        parentWidget(), tr("Unsaved Changes"), tr("Save the readings and corrections of this project?"),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    if (answer != QMessageBox::Save)
        return answer == QMessageBox::Discard;
    if (!save(false))
        return false;
    m_bench.finishEdits();
    return !m_bench.session.hasUnsavedWork();
}

fs::path FileMenu::suggestedName(const char* extension) const
{
    const fs::path& project = m_bench.session.path().empty() ? m_bench.session.original() : m_bench.session.path();
    return (project.empty() ? toPath(tr("scans")) : fs::path(project)).replace_extension(extension);
}

bool FileMenu::save(bool askForName)
{
    fs::path path = m_bench.session.path();
    if (askForName || path.empty() || m_bench.session.writer().isBehind())
        path = askWhereToSave(parentWidget(), tr("Save Project"), suggestedName(ProjectExtension));
    if (!path.empty())
        m_bench.session.saveAs(path);
    return !path.empty();
}

void FileMenu::exportAs(Format format)
{
    const Project scans = m_onlySelected->isChecked() ? m_selectedScans() : m_bench.document.project();
    const fs::path target = m_fileEach->isChecked() || needsFolder(format, scans.scans.size())
                                ? askForFolder(parentWidget(), tr("Export into Folder"))
                                : askWhereToSave(parentWidget(), tr("Export"), suggestedName(extensionOf(format)));
    // Ground truth must say what is printed.
    const bool newKanji = m_newKanji->isChecked() && format != Format::GroundTruth;
    if (!target.empty())
        m_bench.exports.exportTo(
            scans, format, target,
            {newKanji ? m_bench.dictionaries.knowledge().language : nullptr, m_bareNames->isChecked()});
}

void FileMenu::relink()
{
    const std::shared_ptr<const Scan> scan = m_bench.document.currentScan();
    if (!scan)
        return;
    const fs::path file = askForFile(parentWidget(), tr("Find %1").arg(pathToQString(scan->file.filename())),
                                     tr("Scans (%1);;All files (*)").arg(scanPatterns()));
    if (!file.empty())
        m_bench.pages.relink(file);
}

} // namespace midashi::gui
