#include "app/gui/panels/dictionary/training_dialog.h"

#include "app/gui/menus/file_prompts.h"
#include "core/io/qt_bridge.h"
#include "core/support/files.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>
#include <QSpinBox>

namespace midashi::gui {
namespace {

QLayout* rowOf(std::initializer_list<QWidget*> widgets)
{
    auto* row = new QHBoxLayout;
    for (QWidget* widget : widgets)
        row->addWidget(widget);
    return row;
}

} // namespace

TrainingDialog::TrainingDialog(const std::filesystem::path& suggestion, QWidget* parent)
    : QDialog(parent), m_confirmed(new QCheckBox(tr("The confirmed lines of this project"))), m_files(new QListWidget),
      m_minutes(new QSpinBox), m_output(new QLineEdit(pathToQString(suggestion))), m_note(new QLabel)
{
    setWindowTitle(tr("Train the Reader"));
    m_confirmed->setChecked(true);
    m_files->setAccessibleName(tr("Files of ground truth"));
    m_files->setMaximumHeight(5 * fontMetrics().height());
    m_minutes->setRange(1, 24 * 60);
    m_minutes->setValue(static_cast<int>(TrainingOptions().minutes));
    m_minutes->setSuffix(tr(" minutes"));
    m_output->setObjectName("trainedReader");
    m_output->setAccessibleName(tr("Save as"));
    m_output->setMinimumWidth(24 * fontMetrics().height());
    m_note->setWordWrap(true);
    auto* add = new QPushButton(tr("Add Ground Truth…"));
    auto* remove = new QPushButton(tr("Remove"));
    auto* choose = new QPushButton(tr("Choose…"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_start = buttons->addButton(tr("Train"), QDialogButtonBox::AcceptRole);
    auto* form = new QFormLayout(this);
    form->addRow(tr("Train on"), m_confirmed);
    form->addRow(tr("And on"), m_files);
    form->addRow(QString(), rowOf({add, remove}));
    form->addRow(tr("For"), m_minutes);
    form->addRow(tr("Save as"), rowOf({m_output, choose}));
    form->addRow(m_note);
    form->addRow(buttons);
    m_start->setDefault(true);

    connect(add, &QPushButton::clicked, this, [this] {
        for (const std::filesystem::path& path :
             askForFiles(this, tr("Ground Truth"), tr("Truth tables, ALTO, PAGE and projects (*.tsv *.xml *.midashi)")))
            m_files->addItem(pathToQString(path));
        followChoices();
    });
    connect(remove, &QPushButton::clicked, this, [this] {
        delete m_files->currentItem();
        followChoices();
    });
    connect(choose, &QPushButton::clicked, this, [this] {
        if (const auto path = askWhereToSave(this, tr("Trained Reader"), request().options.output); !path.empty())
            m_output->setText(pathToQString(path));
    });
    connect(m_confirmed, &QCheckBox::toggled, this, &TrainingDialog::followChoices);
    connect(m_output, &QLineEdit::textChanged, this, &TrainingDialog::followChoices);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    followChoices();
}

ReaderTraining::Request TrainingDialog::request() const
{
    std::filesystem::path output = toPath(m_output->text().trimmed());
    if (output.extension() != ReaderExtension)
        output += ReaderExtension;
    ReaderTraining::Request request{
        m_confirmed->isChecked(), {}, {absolute(output), static_cast<double>(m_minutes->value())}};
    for (int row = 0; row < m_files->count(); ++row)
        request.truths.push_back(toPath(m_files->item(row)->text()));
    return request;
}

void TrainingDialog::followChoices()
{
    const std::filesystem::path output = request().options.output;
    m_start->setEnabled(!m_output->text().trimmed().isEmpty() && (m_confirmed->isChecked() || m_files->count() > 0));
    const QString usual =
        tr("Every fifth line is held back, to count the errors before and after. You can go on working meanwhile.");
    m_note->setText(isThere(trainingFolderOf(output))
                        ? tr("A training for this file was stopped. With the same lines it goes on from there.")
                    : isThere(output) ? usual + u' ' + tr("The file is replaced, unless the new reader is worse.")
                                      : usual);
}

void showTrainingReport(const TrainingReport& report, const std::function<void()>& useReader, QWidget* parent)
{
    QStringList lines = {
        TrainingDialog::tr("Lines trained on: %1. Held back: %2, with %3 characters.")
            .arg(report.trainedLines)
            .arg(report.heldBackLines)
            .arg(report.characters),
        TrainingDialog::tr("Errors in those before: %1. After: %2.").arg(report.errorsBefore).arg(report.errorsAfter)};
    if (report.unusedLines > 0)
        lines << TrainingDialog::tr("Lines that are for another reader, or do not fit their text: %1.")
                     .arg(report.unusedLines);
    if (!report.newCharacters.empty())
        lines << TrainingDialog::tr("New characters: %1").arg(QString::fromStdU32String(report.newCharacters));
    if (report.isWorse())
        lines << TrainingDialog::tr("The trained reader is worse, and was not saved. More lines should help.");
    auto* box = new QMessageBox(report.isWorse() ? QMessageBox::Warning : QMessageBox::Information,
                                TrainingDialog::tr("Train the Reader"), {}, QMessageBox::Close, parent);
    box->setObjectName("trainingReport");
    box->setTextFormat(Qt::PlainText);
    box->setText(lines.join(u'\n'));
    box->setAttribute(Qt::WA_DeleteOnClose);
    if (!report.isWorse())
        QObject::connect(box->addButton(TrainingDialog::tr("Use in This Project"), QMessageBox::AcceptRole),
                         &QPushButton::clicked, box, useReader);
    // It may arrive while the user is typing, and must not take a key for an answer.
    box->setModal(false);
    box->setAttribute(Qt::WA_ShowWithoutActivating);
    box->show();
}

} // namespace midashi::gui
