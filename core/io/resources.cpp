#include "core/io/resources.h"

#include "core/dictionary/storage.h"
#include "core/forms/form_file.h"
#include "core/io/qt_bridge.h"
#include "core/io/text_file.h"
#include "core/io/vocabulary_file.h"
#include "core/layout/titles/layout_description.h"
#include "core/network/line_model.h"
#include "core/network/networks.h"

#include <QStandardPaths>

#include <dlfcn.h>

namespace midashi {

namespace fs = std::filesystem;

fs::path resourceFolder()
{
    if (const QString folder = qEnvironmentVariable("MIDASHI_RESOURCES"); !folder.isEmpty())
        return toPath(folder);
    std::error_code ignored;
    std::vector<fs::path> shares = {fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path() / "share"};
    // The Python module has its own beside it.
    static const char inThisLibrary = 0;
    if (Dl_info library{};
        dladdr(&inThisLibrary, &library) != 0 && std::string_view(library.dli_fname).ends_with(".so"))
        shares.insert(shares.begin(), fs::path(library.dli_fname).parent_path() / "share");
    for (const QString& folder : QStandardPaths::standardLocations(QStandardPaths::GenericDataLocation))
        shares.push_back(toPath(folder));
    const auto found = std::ranges::find_if(
        shares, [&](const fs::path& share) { return fs::exists(share / "midashi" / "models", ignored); });
    return (found == shares.end() ? shares.front() : *found) / "midashi";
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
    auto language = std::make_shared<Language>(loadLanguage(resourceFolder() / "models" / "language.mlang"));
    if (const fs::path names = resourceFolder() / "forms" / "names.txt"; isThere(names))
        language->names = WordList(readFile(names));
    return language;
}

std::shared_ptr<const Networks> loadBuiltInNetworks()
{
    return loadNetworksWith({});
}

std::shared_ptr<const Networks> loadNetworksWith(const fs::path& trainedReader)
{
    return std::make_shared<Networks>(resourceFolder() / "models" / "networks.mnet", trainedReader);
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

std::vector<std::shared_ptr<const LayoutClass>> loadLayouts(std::vector<fs::path> paths)
{
    paths.push_back(resourceFolder() / "layouts" / "papers.mlayout");
    std::vector<std::shared_ptr<const LayoutClass>> layouts;
    for (const fs::path& path : paths) {
        std::vector<std::string> lines = readLines(path);
        for (std::string& line : lines)
            line = toQString(line).normalized(QString::NormalizationForm_KC).toStdString();
        for (LayoutClass& layout : parseLayouts(lines, path)) {
            layout.builtIn = &path == &paths.back();
            layouts.push_back(std::make_shared<LayoutClass>(std::move(layout)));
        }
    }
    return layouts;
}

Knowledge loadKnowledge(const KnowledgeSources& sources)
{
    Knowledge knowledge;
    using NetworkUse = ModeTraits::NetworkUse;
    const ModeTraits::Needs& needs = traitsOf(sources.mode).needs;
    const NetworkUse networks = sources.engine == Engine::Auto ? NetworkUse::Always : needs.networks;
    try {
        if (networks != NetworkUse::Never)
            knowledge.networks = loadNetworksWith(sources.model);
    } catch (const FileError&) {
        if (networks == NetworkUse::Always || !sources.model.empty())
            throw;
    }
    // Load it now, so that a broken file is reported once and not for every scan.
    if (needs.handwriting)
        knowledge.networks->get<HandwritingModel>();
    // The published method uses no language model.
    if (needs.language && (sources.engine != Engine::Paper || sources.mode != Mode::Headline))
        knowledge.language = loadBuiltInLanguage();
    if (needs.builtInDictionary && sources.builtInDictionary)
        knowledge.library.add(loadDictionary(builtInDictionaryPath()));
    for (const fs::path& path : sources.dictionaries)
        knowledge.library.add(loadDictionary(path));
    if (needs.titleLayouts)
        knowledge.layouts = loadLayouts(sources.layouts);
    if (needs.forms)
        knowledge.vocabulary = loadVocabulary(sources.vocabularies);
    for (const fs::path& path : listForms(sources.forms))
        knowledge.forms.push_back(std::make_shared<Form>(loadForm(path)));
    knowledge.learnedWords = wordsOf(knowledge.library);
    knowledge.userWords = loadWordLists(sources.wordLists);
    return knowledge;
}

} // namespace midashi
