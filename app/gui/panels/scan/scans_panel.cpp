#include "app/gui/panels/scan/scans_panel.h"

#include "core/io/qt_bridge.h"
#include "core/project/removed_pages.h"

#include <QAction>
#include <QComboBox>
#include <QDesktopServices>
#include <QToolButton>
#include <QUrl>
#include <QVBoxLayout>

namespace midashi::gui {

ScansPanel::ScansPanel(Document& document, const Summaries& summaries, Editing& editing, ExportService& exports,
                       ReadingService& reading, QWidget* parent)
    : QWidget(parent), m_document(document), m_editing(editing), m_exports(exports), m_reading(reading),
      m_list(new ScanList(document, summaries))
{
    static constexpr std::array Statuses = {Status::Unread, Status::Doubtful, Status::Read, Status::Confirmed,
                                            Status::NothingFound};
    auto* filter = new QComboBox;
    filter->setObjectName("statusFilter");
    filter->setAccessibleName(tr("Scans shown"));
    filter->addItem(tr("All scans"));
    for (const Status status : Statuses)
        filter->addItem(statusText(status));
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    auto* worstFirst = new QToolButton;
    worstFirst->setObjectName("worstFirst");
    worstFirst->setText(tr("Worst First"));
    worstFirst->setToolTip(tr("Pages that were read badly, and then those with the most doubts"));
    worstFirst->setCheckable(true);
    auto* top = new QHBoxLayout;
    top->addWidget(filter, 1);
    top->addWidget(worstFirst);
    layout->addLayout(top);
    layout->addWidget(m_list);
    connect(filter, &QComboBox::currentIndexChanged, this,
            [this](int index) { m_list->showOnly(index > 0 ? std::optional(Statuses[index - 1]) : std::nullopt); });
    connect(&document, &Document::wasReset, filter, [filter, worstFirst] {
        filter->setCurrentIndex(0);
        worstFirst->setChecked(false);
    });
    connect(worstFirst, &QToolButton::toggled, m_list, &ScanList::putWorstFirst);
    addContextActions();
}

Project ScansPanel::selectedScans() const
{
    const Project& all = m_document.project();
    Project project{{}, all.engine};
    for (const int row : m_list->selectedRows())
        project.scans.push_back(all.scans[row]);
    // A PDF of the selected pages must not hold the others.
    for (const SharedScan& scan : project.scans)
        project.removedPages.emplace_back(scan->file, AllMissingPages);
    return project;
}

void ScansPanel::addContextActions()
{
    const auto add = [this](const char* name, const QString& title, const std::function<void()>& act) {
        QAction* action = m_list->addAction(title, this, act);
        action->setObjectName(name);
    };
    add("read-selected", tr("Read"), [this] {
        std::set<ScanKey> keys;
        for (const SharedScan& scan : selectedScans().scans)
            keys.insert(keyOf(*scan));
        m_reading.readScans([&](const Scan& scan) { return keys.contains(keyOf(scan)); });
    });
    add("confirm-selected", tr("Confirm"), [this] { m_editing.confirmScans(m_list->selectedRows()); });
    add("copy-selected", tr("Copy Text"), [this] { m_exports.copyText(selectedScans()); });
    add("show-folder", tr("Open Its Folder"), [this] {
        if (const SharedScan scan = m_document.currentScan())
            QDesktopServices::openUrl(QUrl::fromLocalFile(pathToQString(scan->file.parent_path())));
    });
    add("remove-selected", tr("Remove from Project"), [this] { m_editing.removeScans(m_list->selectedRows()); });
    m_list->setContextMenuPolicy(Qt::ActionsContextMenu);
}

} // namespace midashi::gui
