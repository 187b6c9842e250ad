#include "compressed_file.hpp"

#include <lz4frame.h>
#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>
#define ZLIB_CONST
#include <zlib.h>

#include <cmath>
#include <memory>

namespace pidflo::tools {

namespace {

/// What one call of a library did.
struct Progress {
  std::size_t taken = 0;
  std::size_t given = 0;
  bool at_end_of_frame = false;
  bool damaged = false;
  bool needs_larger_window = false;
};

class Gzip {
 public:
  static constexpr std::string_view name = "gzip";

  Gzip() {
    constexpr int gzip_window = MAX_WBITS + 16;
    if (inflateInit2(&stream_, gzip_window) != Z_OK) throw std::bad_alloc();
  }
  Gzip(const Gzip&) = delete;
  Gzip& operator=(const Gzip&) = delete;
  ~Gzip() { inflateEnd(&stream_); }

  Progress step(std::string_view input, char* buffer, std::size_t size) {
    size = std::min<std::size_t>(size, UINT32_MAX);
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    stream_.next_out = reinterpret_cast<Bytef*>(buffer);
    stream_.avail_out = static_cast<uInt>(size);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    const Progress progress{input.size() - stream_.avail_in, size - stream_.avail_out, status == Z_STREAM_END,
                            status != Z_STREAM_END && status != Z_OK && status != Z_BUF_ERROR};
    if (progress.at_end_of_frame) inflateReset(&stream_);
    return progress;
  }

 private:
  z_stream stream_{};
};

class Zstandard {
 public:
  static constexpr std::string_view name = "Zstandard";

  explicit Zstandard(std::size_t max_window_bytes) {
    if (!context_) throw std::bad_alloc();
    const ZSTD_bounds allowed = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax);
    const int window_log = std::ilogb(static_cast<double>(max_window_bytes));
    ZSTD_DCtx_setParameter(
        context_.get(), ZSTD_d_windowLogMax, std::clamp(window_log, allowed.lowerBound, allowed.upperBound));
  }

  Progress step(std::string_view input, void* buffer, std::size_t size) {
    ZSTD_inBuffer in{input.data(), input.size(), 0};
    ZSTD_outBuffer out{buffer, size, 0};
    const std::size_t hint = ZSTD_decompressStream(context_.get(), &out, &in);
    return {in.pos, out.pos, hint == 0, ZSTD_isError(hint) != 0,
            ZSTD_getErrorCode(hint) == ZSTD_error_frameParameter_windowTooLarge};
  }

 private:
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

class Lz4 {
 public:
  static constexpr std::string_view name = "LZ4";

  Lz4() {
    LZ4F_dctx* made = nullptr;
    if (LZ4F_isError(LZ4F_createDecompressionContext(&made, LZ4F_VERSION)) != 0) throw std::bad_alloc();
    context_.reset(made);
  }

  Progress step(std::string_view input, void* buffer, std::size_t size) {
    std::size_t taken = input.size();
    const std::size_t hint = LZ4F_decompress(context_.get(), buffer, &size, input.data(), &taken, nullptr);
    return {taken, size, hint == 0, LZ4F_isError(hint) != 0};
  }

 private:
  std::unique_ptr<LZ4F_dctx, decltype(&LZ4F_freeDecompressionContext)> context_{nullptr, LZ4F_freeDecompressionContext};
};

class Xz {
 public:
  static constexpr std::string_view name = "xz";

  explicit Xz(std::size_t max_window_bytes) : max_window_bytes_(max_window_bytes) { start_stream(); }
  Xz(const Xz&) = delete;
  Xz& operator=(const Xz&) = delete;
  ~Xz() { lzma_end(&stream_); }

  Progress step(std::string_view input, char* buffer, std::size_t size) {
    // Streams may be padded with NULs.
    if (stream_.total_in == 0 && !input.empty() && input[0] == '\0') return {1, 0, true};
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(input.data());
    stream_.avail_in = input.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(buffer);
    stream_.avail_out = size;
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    const Progress progress{
        input.size() - stream_.avail_in, size - stream_.avail_out, status == LZMA_STREAM_END,
        status != LZMA_STREAM_END && status != LZMA_OK && status != LZMA_BUF_ERROR, status == LZMA_MEMLIMIT_ERROR};
    if (progress.at_end_of_frame) start_stream();
    return progress;
  }

 private:
  void start_stream() {
    if (lzma_stream_decoder(&stream_, max_window_bytes_, 0) != LZMA_OK) throw std::bad_alloc();
  }

  std::size_t max_window_bytes_;
  lzma_stream stream_{};
};

template <typename Codec>
ByteStream decoded_by(std::shared_ptr<Codec> codec, ByteStream& compressed, std::string& fault) {
  return ByteStream(
      [&compressed, &fault, codec = std::move(codec), between_frames = false](char* buffer, std::size_t size) mutable {
        Progress progress;
        while (progress.given == 0 && fault.empty()) {
          const std::string_view input = compressed.peek(1);
          if (input.empty() && between_frames) break;
          progress = codec->step(input, buffer, size);
          compressed.skip(progress.taken);
          between_frames = progress.at_end_of_frame;
          if (progress.damaged) fault = concat("the ", Codec::name, " data is damaged");
          if (progress.needs_larger_window)
            fault = concat("the ", Codec::name, " data needs too much memory to unpack (limit max_window_bytes)");
          if (input.empty() && progress.given == 0 && !between_frames && !progress.damaged)
            fault = concat("the ", Codec::name, " data is cut off");
        }
        return progress.given;
      });
}

std::optional<ByteStream> decompressed(ByteStream& input, std::size_t max_window_bytes, std::string& fault) {
  const std::string_view magic = input.peek(4);
  if (starts_with(magic, "\x1F\x8B")) return decoded_by(std::make_shared<Gzip>(), input, fault);
  // RFC 8878 section 3.1.2.
  const bool is_skippable_frame =
      magic.size() >= 4 && magic[0] >= 'P' && magic[0] <= '_' && magic.substr(1, 3) == "*M\x18";
  if (starts_with(magic, "(\xB5/\xFD") || is_skippable_frame)
    return decoded_by(std::make_shared<Zstandard>(max_window_bytes), input, fault);
  if (starts_with(magic, "\x04\"M\x18")) return decoded_by(std::make_shared<Lz4>(), input, fault);
  if (starts_with(magic, "\3757zX")) return decoded_by(std::make_shared<Xz>(max_window_bytes), input, fault);
  return std::nullopt;
}

}  // namespace

PlainStream::PlainStream(ByteStream input, const ToolLimits& limits)
    : input_(std::move(input)), decompressed_(decompressed(input_, limits.max_window_bytes, fault_)) {}

}  // namespace pidflo::tools
