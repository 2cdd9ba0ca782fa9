// The speed baseline: degrees of a line's images by the textbook method on NTL.
// Each step multiplies out the map, takes one gcd and divides by it.
//
// Input is any number of runs. A run is "dimension steps seed" and then, for each step,
//   K and the residues B[i][j][k] of the equations sum B[i][j][k] X_j X'_k = 0, or
//   M and a formula for each variable in reverse Polish notation, ended by ";".
// Output is one line of degrees for each run.
#include <NTL/lzz_pX.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <random>
#include <string>
#include <vector>

using NTL::zz_p;
using Poly = NTL::zz_pX;
using Point = std::vector<Poly>;  // homogeneous; the first is the denominator

// An FFT prime lets NTL use one transform for a product, its fastest case.
constexpr long prime = 882705526964617217L;

static std::mt19937_64 rng;

static zz_p randomResidue() { return zz_p(static_cast<long>(rng() % (prime - 1) + 1)); }

static void cancelCommonFactor(Point &point) {
  Poly u, v;
  for (const Poly &x : point) {
    u += x * randomResidue();
    v += x * randomResidue();
  }
  const Poly common = GCD(u, v);
  if (deg(common) > 0)
    for (Poly &x : point) x /= common;
}

static Point kahanStep(const Point &point) {
  const int width = point.size();
  std::map<int, Poly> minors;  // of the rows so far, by the set of columns
  for (int i = 0; i + 1 < width; i++) {
    Point row(width);
    for (const Poly &x : point)
      for (Poly &entry : row) {
        long coefficient;
        std::cin >> coefficient;
        if (coefficient != 0) entry += x * zz_p(coefficient);
      }
    std::map<int, Poly> larger;
    for (int k = 0; k < width; k++) {
      if (i == 0) larger[1 << k] = row[k];
      for (const auto &[columns, minor] : minors) {
        if (columns >> k & 1 || IsZero(minor) || IsZero(row[k])) continue;
        if (__builtin_parity(columns >> k))
          larger[columns | 1 << k] -= minor * row[k];
        else
          larger[columns | 1 << k] += minor * row[k];
      }
    }
    minors = std::move(larger);
  }
  Point image(width);
  for (int k = 0; k < width; k++) {
    image[k] = minors[((1 << width) - 1) ^ 1 << k];
    if (k % 2 == 1) image[k] = -image[k];
  }
  cancelCommonFactor(image);
  return image;
}

struct Fraction {
  Poly num, den;
};

static Fraction lowestTerms(const Poly &num, const Poly &den) {
  const Poly common = GCD(num, den);
  return {num / common, den / common};
}

static Fraction evaluate(const std::vector<Fraction> &variables) {
  std::vector<Fraction> stack;
  for (std::string word; std::cin >> word && word != ";";) {
    if (word[0] == 'v') {
      stack.push_back(variables[std::stoi(word.substr(1))]);
    } else if (isdigit(word[0])) {
      stack.push_back({Poly(std::stol(word)), Poly(1)});
    } else {
      const Fraction b = std::move(stack.back());
      stack.pop_back();
      Fraction &a = stack.back();
      if (word == "+") a = lowestTerms(a.num * b.den + b.num * a.den, a.den * b.den);
      if (word == "-") a = lowestTerms(a.num * b.den - b.num * a.den, a.den * b.den);
      if (word == "*") a = lowestTerms(a.num * b.num, a.den * b.den);
      if (word == "/") a = lowestTerms(a.num * b.den, a.den * b.num);
    }
  }
  return stack.back();
}

static Point explicitStep(const Point &point) {
  std::vector<Fraction> variables, values;
  for (size_t i = 1; i < point.size(); i++) variables.push_back(lowestTerms(point[i], point[0]));
  Point image{Poly(1)};
  while (values.size() < variables.size()) {
    values.push_back(evaluate(variables));
    image[0] *= values.back().den / GCD(image[0], values.back().den);
  }
  for (const Fraction &value : values) image.push_back(value.num * (image[0] / value.den));
  return image;
}

int main() {
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  zz_p::UserFFTInit(prime);
  for (long dimension, steps, seed; std::cin >> dimension >> steps >> seed;) {
    rng.seed(seed);
    Point point(dimension + 1);
    for (Poly &x : point) {
      SetCoeff(x, 0, randomResidue());
      SetCoeff(x, 1, randomResidue());
    }
    std::cout << 1;
    for (std::string kind; steps-- > 0 && std::cin >> kind;) {
      point = kind == "K" ? kahanStep(point) : explicitStep(point);
      long degree = 0;
      for (const Poly &x : point) degree = std::max(degree, deg(x));
      std::cout << ' ' << degree;
    }
    std::cout << '\n';
  }
}
