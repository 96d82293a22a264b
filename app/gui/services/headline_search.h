#pragma once

#include "app/gui/services/dictionary_manager.h"
#include "app/gui/services/page_loader.h"

namespace midashi::gui {

/// Turns the headlines of the current page into regions.
class HeadlineSearch : public QObject {
    Q_OBJECT

public:
    HeadlineSearch(Document& document, const DictionaryManager& dictionaries, const PageLoader& pages,
                   QObject* parent = nullptr);

    /// Whether the current scan looks like a whole page that is not mostly running text, and no mode was chosen.
    bool isWorthOffering() const;
    void start();

    JobQueue& jobs() { return m_jobs; }

signals:
    void finished(int headlines);

private:
    Document& m_document;
    const DictionaryManager& m_dictionaries;
    const PageLoader& m_pages;
    JobQueue m_jobs;
};

} // namespace midashi::gui
