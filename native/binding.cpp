// The only file that sees Node-API. It checks every type, length and index, so the kernels need not.
#include <napi.h>

#include <algorithm>
#include <span>
#include <string>

#include "block_lu.hpp"
#include "cpu.hpp"
#include "stencils.hpp"

namespace aeolian {
namespace {

constexpr int kHighestDegree = 12;
constexpr int kHighestPower = 15;
constexpr int kWidestStencil = 512;

void require(const Napi::CallbackInfo& info, bool condition, const char* message) {
  if (!condition) throw Napi::RangeError::New(info.Env(), message);
}

template <class T>
bool holds(const Napi::Value& value) {
  constexpr auto type = std::is_same_v<T, double>  ? napi_float64_array
                        : std::is_same_v<T, float> ? napi_float32_array
                                                   : napi_int32_array;
  return value.IsTypedArray() && value.As<Napi::TypedArray>().TypedArrayType() == type;
}

template <class T>
std::span<T> array(const Napi::CallbackInfo& info, std::size_t index) {
  if (!holds<T>(info[index])) {
    throw Napi::TypeError::New(info.Env(), "argument " + std::to_string(index + 1) + " is not the right typed array");
  }
  auto typed = info[index].As<Napi::TypedArrayOf<T>>();
  return {typed.Data(), typed.ElementLength()};
}

template <class T>
T* sized(const Napi::CallbackInfo& info, std::size_t index, std::size_t least) {
  const auto values = array<T>(info, index);
  require(info, values.size() >= least, "an array is too short");
  return values.data();
}

bool allBelow(std::span<const std::int32_t> indices, std::size_t limit) {
  return std::all_of(indices.begin(), indices.end(),
                     [limit](std::int32_t i) { return i >= 0 && static_cast<std::size_t>(i) < limit; });
}

// Arguments 1 and 2 hold the starts and the columns of the rows of a square matrix.
void requireRows(const Napi::CallbackInfo& info) {
  const auto starts = array<std::int32_t>(info, 0);
  const auto columns = array<std::int32_t>(info, 1);
  require(info, !starts.empty() && starts.front() == 0 && std::is_sorted(starts.begin(), starts.end()),
          "starts must rise from 0");
  require(info, static_cast<std::size_t>(starts.back()) == columns.size(), "starts must end at the last entry");
  require(info, allBelow(columns, starts.size() - 1), "an index is out of range");
}

bool wantsAvx2(const Napi::Value& value) { return value.ToBoolean() && hasAvx2(); }

class Stencils : public Napi::ObjectWrap<Stencils> {
 public:
  // (starts, neighbours, avx2)
  explicit Stencils(const Napi::CallbackInfo& info) : ObjectWrap(info), avx2_(wantsAvx2(info[2])) {
    requireRows(info);
    const auto starts = array<std::int32_t>(info, 0);
    const auto neighbours = array<std::int32_t>(info, 1);
    require(info, std::all_of(starts.begin(), starts.end(), [](std::int32_t start) { return start % kLanes == 0; }),
            "stencils must be padded to the vector width");
    pattern_ = {{starts.begin(), starts.end()}, {neighbours.begin(), neighbours.end()}};
  }

  // (weights, positions, recipes, rows, threads)
  void weigh(const Napi::CallbackInfo& info) {
    const double* positions = sized<double>(info, 1, 2 * pattern_.nodes());
    const std::int32_t* recipes = sized<std::int32_t>(info, 2, 3 * pattern_.nodes());
    const Rows rows = rowsAt(info, 3);
    for (std::size_t r = 0; r < rows.count; ++r) {
      const std::size_t i = rows[r];
      const std::int32_t used = recipes[3 * i];
      const std::int32_t power = recipes[3 * i + 1];
      const std::int32_t degree = recipes[3 * i + 2];
      require(info, degree >= 2 && degree <= kHighestDegree && power >= 3 && power <= kHighestPower && power % 2 == 1,
              "a degree or a power is out of range");
      require(info,
              used >= (degree + 1) * (degree + 2) / 2 && used <= kWidestStencil &&
                  used <= pattern_.starts[i + 1] - pattern_.starts[i],
              "a stencil's size does not suit its degree");
    }
    const int threads = std::clamp(info[4].As<Napi::Number>().Int32Value(), 1, 256);
    withWeights(info, [&](auto* weights, int operators) {
      stencilWeights(pattern_, positions, recipes, operators, rows, weights, threads, avx2_);
    });
  }

  // (weights, pairs, rows, out)
  void gather(const Napi::CallbackInfo& info) {
    const double* pairs = sized<double>(info, 1, 2 * pattern_.nodes());
    const Rows rows = rowsAt(info, 2);
    withWeights(info, [&](const auto* weights, int operators) {
      double* out = sized<double>(info, 3, 2 * pattern_.nodes() * operators);
      aeolian::gather(pattern_, weights, operators, pairs, rows, out, avx2_);
    });
  }

 private:
  [[nodiscard]] Rows rowsAt(const Napi::CallbackInfo& info, std::size_t index) const {
    if (info[index].IsNull()) return {nullptr, pattern_.nodes()};
    const auto rows = array<std::int32_t>(info, index);
    require(info, allBelow(rows, pattern_.nodes()), "a row is out of range");
    return {rows.data(), rows.size()};
  }

  // The weights are argument 1, in either precision. Their length tells the number of operators.
  template <class Work>
  void withWeights(const Napi::CallbackInfo& info, Work work) const {
    const auto call = [&](auto weights) {
      const std::size_t entries = pattern_.neighbours.size();
      require(info, weights.size() == 4 * entries || weights.size() == 6 * entries,
              "weights must hold 4 or 6 operators");
      work(weights.data(), weights.size() == 4 * entries ? 4 : 6);
    };
    if (holds<float>(info[0])) return call(array<float>(info, 0));
    call(array<double>(info, 0));
  }

  Pattern pattern_;
  bool avx2_;
};

class Factor : public Napi::ObjectWrap<Factor> {
 public:
  // (avx2)
  explicit Factor(const Napi::CallbackInfo& info) : ObjectWrap(info), avx2_(wantsAvx2(info[0])) {}

  // (starts, columns, blocks, drop)
  Napi::Value factorise(const Napi::CallbackInfo& info) {
    requireRows(info);
    const auto starts = array<std::int32_t>(info, 0);
    const auto columns = array<std::int32_t>(info, 1);
    const float* blocks = sized<float>(info, 2, 4 * columns.size());
    const float drop = info[3].As<Napi::Number>().FloatValue();
    try {
      const std::size_t kept = lu_.factorise(starts.size() - 1, starts.data(), columns.data(), blocks, drop, avx2_);
      return Napi::Number::New(info.Env(), static_cast<double>(kept));
    } catch (const std::bad_alloc&) {
      throw Napi::RangeError::New(info.Env(), "the factor does not fit in memory");
    }
  }

  // (b)
  void solve(const Napi::CallbackInfo& info) { lu_.solve(sized<float>(info, 0, 2 * lu_.rows()), avx2_); }

 private:
  BlockLu lu_;
  bool avx2_;
};

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports["hasAvx2"] = hasAvx2();
  exports["Stencils"] = Stencils::DefineClass(
      env, "Stencils",
      {Stencils::InstanceMethod<&Stencils::weigh>("weigh"), Stencils::InstanceMethod<&Stencils::gather>("gather")});
  exports["Factor"] = Factor::DefineClass(
      env, "Factor",
      {Factor::InstanceMethod<&Factor::factorise>("factorise"), Factor::InstanceMethod<&Factor::solve>("solve")});
  return exports;
}

}  // namespace
}  // namespace aeolian

using aeolian::initialise;
NODE_API_MODULE(aeolian, initialise)
