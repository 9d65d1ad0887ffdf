#include <iostream>
#include <kerrangles/kerrangles.hpp>

int main() {
  using kerrangles::AngleSet;
  try {
    const kerrangles::Orbit orbit("0.9", "7", "0.5", "0.75");
    for (const kerrangles::Value& angle :
         orbit.convert({"2.7", "1.8", "0.9"}, AngleSet::qk, AngleSet::bl, 32)) {
      std::cout << angle.str() << '\n';
    }
    // Inside the separatrix, so this throws.
    const kerrangles::Orbit plunge("0.9", "2", "0.5", "0.75");
    return 1;
  } catch (const kerrangles::DomainError& error) {
    std::cout << error.what() << '\n';
  }
}
