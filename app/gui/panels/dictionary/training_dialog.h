#pragma once

#include "app/gui/services/reader_training.h"

#include <QDialog>

class QCheckBox;
class QLabel;
class QLineEdit;
class QListWidget;
class QPushButton;
class QSpinBox;

namespace midashi::gui {

/// Asks what to train a reader on, for how long, and where to save it.
class TrainingDialog : public QDialog {
    Q_OBJECT

public:
    explicit TrainingDialog(const std::filesystem::path& suggestion, QWidget* parent = nullptr);

    ReaderTraining::Request request() const;

private:
    void followChoices();

    QCheckBox* m_confirmed;
    QListWidget* m_files;
    QSpinBox* m_minutes;
    QLineEdit* m_output;
    QLabel* m_note;
    QPushButton* m_start = nullptr;
};

/// Shows the errors before and after, and offers the reader unless it is worse.
void showTrainingReport(const TrainingReport& report, const std::function<void()>& useReader, QWidget* parent);

} // namespace midashi::gui
