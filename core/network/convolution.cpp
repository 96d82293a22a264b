#include "core/network/convolution.h"

#include <oneapi/dnnl/dnnl.hpp>

// Debian's oneDNN threads with GNU OpenMP, whatever compiler builds Midashi, and <omp.h> comes with the compiler.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" int omp_get_max_threads() noexcept;
extern "C" void omp_set_num_threads(int count) noexcept;
// NOLINTEND(readability-identifier-naming)

namespace midashi {
namespace {

using Memory = dnnl::memory;
using Type = Memory::data_type;
using Order = Memory::format_tag;

/// Keeps oneDNN on the calling thread. Midashi shares out the work itself, in larger pieces.
class OneThread {
public:
    OneThread() { omp_set_num_threads(1); }
    ~OneThread() { omp_set_num_threads(m_before); }
    OneThread(const OneThread&) = delete;
    OneThread& operator=(const OneThread&) = delete;

private:
    int m_before = omp_get_max_threads();
};

const dnnl::engine& processor()
{
    static const dnnl::engine engine(dnnl::engine::kind::cpu, 0);
    return engine;
}

/// oneDNN takes what it only reads as non-const too.
Memory viewOf(const Memory::desc& layout, const void* data)
{
    return {layout, processor(), const_cast<void*>(data)};
}

Memory copyOf(const std::vector<float>& values)
{
    Memory copy({{std::ssize(values)}, Type::f32, Order::x}, processor());
    std::ranges::copy(values, static_cast<float*>(copy.get_data_handle()));
    return copy;
}

dnnl::primitive_attr attributesOf(const Layer& layer)
{
    dnnl::primitive_attr attributes;
    attributes.set_scratchpad_mode(dnnl::scratchpad_mode::user);
    dnnl::post_ops rectifier;
#if DNNL_VERSION_MAJOR < 3
    rectifier.append_eltwise(1, dnnl::algorithm::eltwise_relu, 0, 0);
    if (layer.isQuantised())
        attributes.set_output_scales(1 << 1, layer.scales);
#else
    rectifier.append_eltwise(dnnl::algorithm::eltwise_relu, 0, 0);
    if (layer.isQuantised())
        attributes.set_scales_mask(DNNL_ARG_WEIGHTS, 1 << 0);
#endif
    if (!layer.isQuantised() && layer.kind != Layer::Kind::Head)
        attributes.set_post_ops(rectifier);
    return attributes;
}

} // namespace

struct Convolution::Compiled {
    dnnl::convolution_forward primitive;
    Memory::desc input;
    Memory::desc output;
    Memory::desc scratch;
    std::unordered_map<int, Memory> constants;
};

cv::Size convolvedSize(const Layer& layer, cv::Size input, cv::Size padding)
{
    const auto side = [&](int cv::Size::*axis) {
        return (input.*axis + 2 * padding.*axis - layer.dilation.*axis * (layer.kernel.*axis - 1) - 1) / layer.stride +
               1;
    };
    return {side(&cv::Size::width), side(&cv::Size::height)};
}

Convolution::Convolution(const Layer& layer, cv::Size input, cv::Size padding, const Convolution* sibling)
    : m_compiled(std::make_unique<Compiled>())
{
    const OneThread alone;
    // The kernels keep several cells of a row in registers, so a single column is given as the row with its bytes.
    const bool column = input.width == 1 && layer.kernel.width == 1;
    const auto pair = [column](cv::Size size) {
        return column ? Memory::dims{size.width, size.height} : Memory::dims{size.height, size.width};
    };
    const auto shape = [&](int count, int channels, cv::Size size) {
        return Memory::dims{count, channels, pair(size)[0], pair(size)[1]};
    };
    const Type values = layer.isQuantised() ? Type::u8 : Type::f32;
    const Type weightType = layer.isQuantised() ? Type::s8 : Type::f32;
    Compiled& made = *m_compiled;
    made.input = {shape(1, layer.inputs, input), values, Order::nhwc};
    made.output = {shape(1, layer.outputs, convolvedSize(layer, input, padding)),
                   layer.kind == Layer::Kind::Head ? Type::f32 : values, Order::nhwc};
    const Memory::dims filters = shape(layer.outputs, layer.inputs, layer.kernel);
    const auto describe = [&](const auto& make) {
        return make(dnnl::prop_kind::forward_inference, dnnl::algorithm::convolution_direct, made.input,
                    Memory::desc(filters, weightType, Order::any), Memory::desc({layer.outputs}, Type::f32, Order::x),
                    made.output, Memory::dims{layer.stride, layer.stride}, pair(layer.dilation - cv::Size(1, 1)),
                    pair(padding), pair(padding));
    };
    using Description = dnnl::convolution_forward::primitive_desc;
    const dnnl::primitive_attr attributes = attributesOf(layer);
    std::vector<float> biases = layer.biases;
#if DNNL_VERSION_MAJOR < 3
    // Version 2 adds the bias before it scales.
    std::ranges::transform(biases, layer.scales, biases.begin(), std::divides());
    const auto operation = describe([](const auto&... what) { return dnnl::convolution_forward::desc(what...); });
    Description description(operation, attributes, processor());
    // Its batch-reduce kernels take eight times as long to compile as the next choice, and are slower on small tiles.
    while (layer.isQuantised() && std::string_view(description.impl_info_str()).starts_with("brg"))
        if (!description.next_impl())
            break;
#else
    if (layer.isQuantised())
        made.constants[DNNL_ARG_ATTR_SCALES | DNNL_ARG_WEIGHTS] = copyOf(layer.scales);
    const Description description =
        describe([&](const auto&... what) { return Description(processor(), what..., attributes); });
#endif
    made.primitive = dnnl::convolution_forward(description);
    made.scratch = description.scratchpad_desc();
    made.constants[DNNL_ARG_BIAS] = copyOf(biases);

    Memory& weights = made.constants[DNNL_ARG_WEIGHTS];
    if (sibling != nullptr)
        weights = sibling->m_compiled->constants.at(DNNL_ARG_WEIGHTS);
    if (sibling == nullptr || weights.get_desc() != description.weights_desc()) {
        Memory stored = viewOf({filters, weightType, Order::ohwi}, layer.weights.data());
        weights = Memory(description.weights_desc(), processor());
        dnnl::reorder(stored, weights).execute(dnnl::stream(processor()), stored, weights);
    }
}

Convolution::~Convolution() = default;

bool Convolution::usesPlainAvx2()
{
    static const bool plain = dnnl::get_effective_cpu_isa() == dnnl::cpu_isa::avx2;
    return plain;
}

void Convolution::run(const std::uint8_t* input, std::size_t inputStep, std::uint8_t* output, std::size_t outputStep,
                      int tiles) const
{
    const OneThread alone;
    thread_local const dnnl::stream stream(processor());
    const Memory source = viewOf(m_compiled->input, input);
    const Memory target = viewOf(m_compiled->output, output);
    const Memory scratch = m_compiled->scratch.get_size() > 0 ? Memory(m_compiled->scratch, processor()) : Memory();
    // The C++ interface would build this list anew for each tile.
    std::vector<dnnl_exec_arg_t> arguments{
        {DNNL_ARG_SRC, source.get()}, {DNNL_ARG_DST, target.get()}, {DNNL_ARG_SCRATCHPAD, scratch.get(true)}};
    for (const auto& [role, constant] : m_compiled->constants)
        arguments.push_back({role, constant.get()});
    for (int tile = 0; tile < tiles; ++tile) {
        source.set_data_handle(const_cast<std::uint8_t*>(input + tile * inputStep));
        target.set_data_handle(output + tile * outputStep);
        dnnl::error::wrap_c_api(dnnl_primitive_execute(m_compiled->primitive.get(), stream.get(),
                                                       static_cast<int>(arguments.size()), arguments.data()),
                                "a convolution failed");
    }
}

} // namespace midashi
