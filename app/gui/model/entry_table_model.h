#pragma once

#include "app/gui/model/occurrence_model.h"

#include <QAbstractTableModel>

namespace midashi::gui {

/// The results for the filled copies of one form: a row per copy and a column per field. One column also shows image
/// crops. Setting a text confirms it.
class EntryTableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    static constexpr int DoubtfulRole = Qt::UserRole;
    static constexpr int PictureRole = Qt::UserRole + 1;

    explicit EntryTableModel(Document& document, QObject* parent = nullptr);

    /// Reloads the table from the project, on a worker.
    void load();
    /// The forms that the project has copies of.
    QStringList forms() const;
    /// How many scans were read as forms but match no registered form.
    int unidentified() const { return m_unidentified; }
    const QString& form() const { return m_form; }
    void showForm(const QString& form);
    int picturedColumn() const { return m_pictured; }
    void setPicturedColumn(int column);
    /// Selects the entry in the document.
    void goTo(const QModelIndex& index);
    bool isBusy() const { return m_jobs.isBusy() || m_pictures.isBusy(); }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    struct Entry {
        QString text;
        cv::Rect box;
        bool doubtful = false;
    };
    struct Copy {
        SharedScan scan;
        QString form;
        std::vector<std::string> fields;
        std::map<std::string, Entry> entries;
    };

    static std::optional<Copy> copyOf(const SharedScan& scan);
    Entry entryAt(int row, int column) const;
    void follow(int scan);
    void cutPictures();

    Document& m_document;
    std::vector<Copy> m_copies;
    int m_unidentified = 0;
    QString m_form;
    /// Indices into the copies.
    std::vector<std::size_t> m_rows;
    std::vector<std::string> m_columns;
    int m_pictured = 0;
    OccurrenceModel m_pictures;
    JobQueue m_jobs;
};

} // namespace midashi::gui
