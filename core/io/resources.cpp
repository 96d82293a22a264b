#include "core/io/resources.h"

#include "core/dictionary/storage.h"
#include "core/io/qt_bridge.h"
#include "core/io/text_file.h"
#include "core/network/networks.h"

namespace midashi {

namespace fs = std::filesystem;

fs::path resourceFolder()
{
    if (const QString folder = qEnvironmentVariable("MIDASHI_RESOURCES"); !folder.isEmpty())
        return toPath(folder);
    return fs::read_symlink("/proc/self/exe").parent_path().parent_path() / "share" / "midashi";
}

fs::path builtInDictionaryPath()
{
    return resourceFolder() / "dictionaries" / "builtin.mdict";
}

void refuseBuiltIn(const fs::path& path)
{
    std::error_code ignored;
    if (fs::equivalent(path, builtInDictionaryPath(), ignored))
        throw FileError(path, Cause::ReadOnly);
}

std::shared_ptr<const Language> loadBuiltInLanguage()
{
    return std::make_shared<Language>(loadLanguage(resourceFolder() / "models" / "language.mlang"));
}

std::shared_ptr<const Networks> loadBuiltInNetworks()
{
    return std::make_shared<Networks>(resourceFolder() / "models" / "networks.mnet");
}

std::shared_ptr<const WordList> loadWordLists(const std::vector<fs::path>& paths)
{
    QString words;
    for (const fs::path& path : paths)
        for (const std::string& line : readLines(path))
            words +=
                toQString(line).trimmed().section(u'\t', 0, 0).normalized(QString::NormalizationForm_KC).remove(u' ') +
                u'\n';
    return std::make_shared<WordList>(words.toStdString());
}

Knowledge loadKnowledge(const KnowledgeSources& sources)
{
    Knowledge knowledge;
    const bool headlines = sources.mode == Mode::Headline;
    if (sources.engine == Engine::Auto || !headlines)
        knowledge.networks = loadBuiltInNetworks();
    if (sources.engine != Engine::Paper && headlines)
        knowledge.language = loadBuiltInLanguage();
    if (sources.builtInDictionary && headlines)
        knowledge.library.add(loadDictionary(builtInDictionaryPath()));
    for (const fs::path& path : sources.dictionaries)
        knowledge.library.add(loadDictionary(path));
    knowledge.userWords = loadWordLists(sources.wordLists);
    return knowledge;
}

} // namespace midashi
