#include <pidflo/codec.hpp>

int main() try {
  const pidflo::Document document = pidflo::make_document("pres:a@example.com", {{pidflo::Point{{41.5, -87.5}}}});
  const auto decoded = pidflo::decode(*pidflo::encode(document));
  return decoded.ok() && *decoded == document ? 0 : 1;
} catch (const std::exception&) {
  return 1;
}
