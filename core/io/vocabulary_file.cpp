#include "core/io/vocabulary_file.h"

#include "core/io/qt_bridge.h"
#include "core/io/resources.h"
#include "core/io/text_file.h"
#include "core/project/names.h"
#include "core/support/error.h"
#include "core/support/files.h"

namespace midashi {
namespace {

namespace fs = std::filesystem;

/// Stands for any label of its kind.
constexpr std::u32string_view AnyLabel = U"*";

QString plain(const std::string& cell)
{
    return toQString(trimmed(cell)).normalized(QString::NormalizationForm_KC);
}

class TableReader {
public:
    void read(const fs::path& table, std::vector<Term>& terms)
    {
        for (const TableRow& row : readTable(table, {"text"})) {
            const Names<Term::Use> uses = {{"", Term::Use::Label},
                                           {"label", Term::Use::Label},
                                           {"unit", Term::Use::Unit},
                                           {"choice", Term::Use::Choice}};
            const auto use = uses.find(plain(row["use"]).toLower().toStdString());
            const std::string kind = plain(row["kind"]).toLower().toStdString();
            if (use == uses.end() || (!kind.empty() && !named<FieldKind>(kind)))
                throw FileError(table, Cause::BadRow,
                                std::to_string(row.line).append(": ").append(use == uses.end() ? row["use"] : kind));
            Term term{{},
                      use->second,
                      named<FieldKind>(kind),
                      plain(row["characters"]).toStdU32String(),
                      wordsFor(row, table)};
            for (const QString& text : plain(row["text"]).split(u'|')) {
                term.text = text.trimmed().toStdU32String();
                term.typical = term.text == AnyLabel;
                terms.push_back(term);
            }
        }
    }

private:
    /// A list beside the table, or else a built-in one of that name.
    std::shared_ptr<const WordList> wordsFor(const TableRow& row, const fs::path& table)
    {
        const std::string name = trimmed(row["words"]);
        if (name.empty())
            return {};
        const fs::path beside = table.parent_path() / name;
        const fs::path path = isThere(beside) ? beside : resourceFolder() / "forms" / name;
        if (!isThere(path))
            throw FileError(beside, Cause::Missing,
                            table.filename().string().append(":").append(std::to_string(row.line)));
        std::shared_ptr<const WordList>& list = m_lists[path];
        if (!list)
            list = loadWordLists({path});
        return list;
    }

    std::map<fs::path, std::shared_ptr<const WordList>> m_lists;
};

} // namespace

std::shared_ptr<const Vocabulary> loadVocabulary(std::vector<fs::path> tables)
{
    for (const char* name : {"japanese.tsv", "english.tsv"})
        tables.push_back(resourceFolder() / "forms" / name);
    std::vector<Term> terms;
    TableReader reader;
    for (const fs::path& table : tables)
        reader.read(table, terms);
    return std::make_shared<Vocabulary>(std::move(terms));
}

} // namespace midashi
