#pragma once

#include <string_view>

// Each target gives any bytes to a reader, which may refuse them with an InputError. Any other
// exception is a finding.

namespace foothold::test {

/// MPS or LP, plain or compressed. What is read must be valid, and read back from both writers.
void fuzz_model(std::string_view bytes);
/// A .nl file, text or binary. What is read must be valid, and read back from MPS.
void fuzz_nl(std::string_view bytes);
/// Any solution format, for solutions/model.lp. What is read must be finite.
void fuzz_solution(std::string_view bytes);
/// A basis for the same model. What is read must read back.
void fuzz_basis(std::string_view bytes);

}  // namespace foothold::test
