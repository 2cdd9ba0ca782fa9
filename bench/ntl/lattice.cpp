// The baseline for quad equations: every site is a fraction of polynomials, kept in
// lowest terms by one gcd.
//
// It reads the number of steps, and then a multi-affine equation that is solved for its
// corner: for each of the eight monomials in the sites behind, to the left and to the
// right, its residue in the denominator and in the numerator. Bit i of a monomial's
// number says whether it has site i. It prints the highest degree on each diagonal.
#include <NTL/lzz_pX.h>

#include <algorithm>
#include <iostream>
#include <vector>

using NTL::zz_p;
using NTL::zz_pX;

const long prime = 882705526964617217;
const int monomials = 8;

// Index 0 is the denominator, and index 1 the numerator.
struct Site {
  zz_pX part[2];
};

using Diagonal = std::vector<Site>;

zz_p coefficient[monomials][2];

Diagonal randomDiagonal(long length, const zz_pX &denominator) {
  Diagonal sites(length);
  for (Site &site : sites) site = {{denominator, NTL::random_zz_pX(2)}};
  return sites;
}

Site corner(const Site &behind, const Site &left, const Site &right) {
  Site top;
  for (int i = 0; i < monomials; i++) {
    zz_pX product = behind.part[i & 1] * left.part[i >> 1 & 1] * right.part[i >> 2];
    for (int j = 0; j < 2; j++) top.part[j] += coefficient[i][j] * product;
  }
  zz_pX common = NTL::GCD(top.part[0], top.part[1]);
  for (zz_pX &part : top.part) part /= common;
  return top;
}

int main() {
  zz_p::UserFFTInit(prime);
  long steps;
  std::cin >> steps;
  for (auto &pair : coefficient) std::cin >> pair[0] >> pair[1];

  // The last diagonal has two sites.
  zz_pX denominator = NTL::random_zz_pX(2);
  Diagonal before = randomDiagonal(steps + 3, denominator);
  Diagonal current = randomDiagonal(steps + 2, denominator);
  std::cout << 1;
  for (long step = 1; step <= steps; step++) {
    Diagonal next;
    long degree = 0;
    for (size_t i = 0; i + 1 < current.size(); i++) {
      next.push_back(corner(before[i + 1], current[i], current[i + 1]));
      for (const zz_pX &part : next.back().part) degree = std::max(degree, NTL::deg(part));
    }
    before = std::move(current);
    current = std::move(next);
    std::cout << ' ' << degree;
  }
  std::cout << '\n';
}
