// The public C++ API as it is. The Python package around it gives it Python's manners.

#include <midashi/project.h>
#include <midashi/reader.h>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <future>

namespace {

namespace py = pybind11;
using namespace midashi::api;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// Runs the work without the GIL, and stops it if a signal handler raises, as on Ctrl-C.
template <class Work>
auto interruptible(const Work& work)
{
    constexpr std::chrono::milliseconds Pause(50);
    std::stop_source stop;
    auto result = std::async(std::launch::async, work, stop.get_token());
    const auto isDone = [&] {
        const py::gil_scoped_release released;
        return result.wait_for(Pause) == std::future_status::ready;
    };
    while (!isDone()) {
        if (PyErr_CheckSignals() != 0) {
            stop.request_stop();
            while (!isDone())
                continue;
            throw py::error_already_set();
        }
    }
    return result.get();
}

py::tuple tupleOf(const Box& box)
{
    return py::make_tuple(box.x, box.y, box.width, box.height);
}

template <class Item, class Convert>
py::list listOf(const std::vector<Item>& items, const Convert& convert)
{
    py::list list;
    for (const Item& item : items)
        list.append(convert(item));
    return list;
}

py::tuple characterTuple(const Character& character)
{
    return py::make_tuple(character.text, tupleOf(character.box), character.confidence,
                          listOf(character.alternatives, [](const Alternative& other) {
                              return py::make_tuple(other.text, other.confidence);
                          }));
}

py::tuple lineTuple(const Line& line)
{
    return py::make_tuple(line.text, tupleOf(line.box), line.direction, listOf(line.characters, characterTuple));
}

py::tuple cellTuple(const Cell& cell)
{
    return py::make_tuple(cell.row, cell.column, cell.rows, cell.columns, tupleOf(cell.box), cell.text);
}

py::tuple blockTuple(const Block& block)
{
    const py::object table =
        block.table
            ? py::object(py::make_tuple(block.table->rows, block.table->columns, listOf(block.table->cells, cellTuple)))
            : py::none();
    return py::make_tuple(block.kind, tupleOf(block.box),
                          listOf(block.outline, [](Point at) { return py::make_tuple(at.x, at.y); }),
                          listOf(block.lines, lineTuple), table);
}

template <class Work>
py::bytes bytesMadeBy(const Work& work)
{
    return interruptible([&](const std::stop_token& /*stop*/) { return work(); });
}

void bindPage(py::module_& module)
{
    py::class_<Page>(module, "Page")
        .def("file", [](const Page& page) { return page.file().empty() ? std::nullopt : std::optional(page.file()); })
        .def("number", &Page::number)
        .def("width", &Page::width)
        .def("height", &Page::height)
        .def("rotation", &Page::rotation)
        .def("text", &Page::text)
        .def("quality", &Page::quality)
        .def("document_class", &Page::documentClass)
        .def("blocks", [](const Page& page) { return listOf(page.blocks(), blockTuple); })
        .def("articles",
             [](const Page& page) {
                 return listOf(page.articles(),
                               [](const Article& own) { return py::make_tuple(own.headline, own.body, own.blocks); });
             })
        .def("unread", [](const Page& page) { return listOf(page.unread(), tupleOf); })
        .def("fields",
             [](const Page& page) {
                 return listOf(page.fields(), [](const Field& own) { return py::make_tuple(own.name, own.text); });
             })
        .def("preview", [](const Page& page) { return bytesMadeBy([&] { return page.preview(); }); })
        .def(py::pickle([](const Page& page) { return py::bytes(page.toBytes()); },
                        [](const py::bytes& bytes) { return Page::fromBytes(std::string(bytes)); }));
}

Page readPixels(const Reader& reader, const py::buffer& buffer, int width, int height, int channels)
{
    const py::buffer_info pixels = buffer.request();
    if (pixels.ndim != 1 || pixels.itemsize != 1 || pixels.strides[0] != 1 ||
        pixels.size != py::ssize_t{width} * height * channels)
        throw std::invalid_argument("the pixels do not match the size");
    const ImageView view{static_cast<const std::uint8_t*>(pixels.ptr), width, height, channels};
    return interruptible([&](const std::stop_token& stop) { return reader.read(view, stop); });
}

void bindReader(py::module_& module)
{
    py::class_<ReaderOptions>(module, "ReaderOptions")
        .def(py::init<>())
        .def_readwrite("mode", &ReaderOptions::mode)
        .def_readwrite("engine", &ReaderOptions::engine)
        .def_readwrite("direction", &ReaderOptions::direction)
        .def_readwrite("rotation", &ReaderOptions::rotation)
        .def_readwrite("reject", &ReaderOptions::reject)
        .def_readwrite("model", &ReaderOptions::model)
        .def_readwrite("dictionaries", &ReaderOptions::dictionaries)
        .def_readwrite("word_lists", &ReaderOptions::wordLists)
        .def_readwrite("layouts", &ReaderOptions::layouts)
        .def_readwrite("forms", &ReaderOptions::forms)
        .def_readwrite("vocabularies", &ReaderOptions::vocabularies);
    py::class_<Reader>(module, "Reader")
        .def(py::init([](const ReaderOptions& options) {
            return interruptible([&](const std::stop_token& /*stop*/) { return Reader(options); });
        }))
        .def("read_file",
             [](const Reader& reader, const std::filesystem::path& file) {
                 return interruptible([&](const std::stop_token& stop) { return reader.read(file, stop); });
             })
        .def("read_content",
             [](const Reader& reader, std::string content) {
                 return interruptible(
                     [&](const std::stop_token& stop) { return reader.readContent(std::move(content), stop); });
             })
        .def("read_pixels", readPixels);
}

void bindProject(py::module_& module)
{
    py::class_<ExportOptions>(module, "ExportOptions").def(py::init<std::string, bool>());
    py::class_<ExportReport>(module, "ExportReport")
        .def_readonly("left_out", &ExportReport::leftOut)
        .def_readonly("warnings", &ExportReport::warnings);
    module.def(
        "export_pages",
        [](const std::vector<Page>& pages, const std::string& format, const std::filesystem::path& target,
           const ExportOptions& options) { return exportPages(pages, format, target, options); },
        WithoutGil());
    module.def("exported_document",
               [](const std::vector<Page>& pages, const std::string& format, const ExportOptions& options) {
                   return bytesMadeBy([&] { return exportedDocument(pages, format, options); });
               });
    py::class_<Project>(module, "Project")
        .def_static("open", &Project::open, WithoutGil())
        .def_static("open_or_create", &Project::openOrCreate, WithoutGil())
        .def("size", &Project::size)
        .def("page", &Project::page, WithoutGil())
        .def(
            "add", [](Project& project, const std::vector<Page>& pages) { project.add(pages); }, WithoutGil())
        .def("merge", &Project::merge, WithoutGil())
        .def("export_to", &Project::exportTo, WithoutGil())
        .def("find", [](const Project& project, const std::string& text) {
            return listOf(
                interruptible([&](const std::stop_token& /*stop*/) { return project.find(text); }), [](const Hit& hit) {
                    return py::make_tuple(hit.page, tupleOf(hit.box), hit.text, hit.exact, hit.before, hit.after);
                });
        });
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void raiseFileError(std::exception_ptr thrown)
{
    try {
        std::rethrow_exception(thrown);
    } catch (const FileError& error) {
        const py::object type = py::module_::import("midashi._errors").attr("FileError");
        // The message holds the file's name, which need not be UTF-8.
        const py::object message = py::module_::import("os").attr("fsdecode")(py::bytes(error.what()));
        PyErr_SetObject(type.ptr(), type(message, error.path()).ptr());
    }
}

} // namespace

PYBIND11_MODULE(_native, module)
{
    module.attr("version") = MIDASHI_VERSION;
    py::register_local_exception_translator(raiseFileError);
    bindPage(module);
    bindReader(module);
    bindProject(module);
}
