#pragma once

#include "app/gui/services/project_session.h"

#include <QImage>

namespace midashi::gui {

/// Brings scans and other programs' text into the project.
class ScanImporter : public QObject {
    Q_OBJECT

public:
    ScanImporter(Document& document, ProjectSession& session, QObject* parent = nullptr)
        : QObject(parent), m_document(document), m_session(session)
    {
    }

    void openSamples();
    /// Each sample is set to its mode, except the blank form.
    void addSamplesOfModes();
    /// Files and folders; every page becomes a scan.
    void addScans(std::vector<std::filesystem::path> paths);
    /// From ALTO and PAGE files.
    void importTexts(std::vector<std::filesystem::path> documents);
    /// Keeps a pasted picture as a file in the user's folder.
    void addImage(const QImage& image);

signals:
    void said(const QString& message);
    /// The import finished, but skipped some files.
    void leftOut(const QString& message, const QStringList& reasons);

private:
    void appendScans(const Document::Scans& found, bool besideSamples = false);

    Document& m_document;
    ProjectSession& m_session;
};

} // namespace midashi::gui
