# The source archives of the private prefix: where each comes from, and its SHA-256.
# Debian repacks some of them, so its copy may have a checksum of its own.

function(kerrangles_source name url checksum debian_file)
  set(${name}_url ${url} PARENT_SCOPE)
  set(${name}_checksums ${checksum} ${ARGN} PARENT_SCOPE)
  set(${name}_in_debian pool/main/${debian_file} PARENT_SCOPE)
endfunction()

kerrangles_source(m4 https://ftpmirror.gnu.org/m4/m4-1.4.19.tar.xz
  63aede5c6d33b6d9b13511cd0be2cac046f2e70fd0a07aa9573a04a82783af96
  m/m4/m4_1.4.19.orig.tar.xz)
kerrangles_source(gmp https://ftpmirror.gnu.org/gmp/gmp-6.3.0.tar.xz
  a3c2b80201b89e68616f4ad30bc66aee4927c3ce50e33929ca819d5c43538898
  g/gmp/gmp_6.3.0+dfsg.orig.tar.xz
  bd2966e6d277f79328e894a5a9f3ba3fbf2ed2be81def5f48623e30c23fb1572)
kerrangles_source(mpfr https://ftpmirror.gnu.org/mpfr/mpfr-4.2.2.tar.xz
  b67ba0383ef7e8a8563734e2e889ef5ec3c3b898a01d00fa0a6869ad81c6ce01
  m/mpfr4/mpfr4_4.2.2.orig.tar.xz)
kerrangles_source(flint https://github.com/flintlib/flint/archive/refs/tags/v3.6.0.tar.gz
  4307a504622702bf0be6d8969791f7d7ff378645cf2ae3bb5a7a2b56653d97f1
  f/flint/flint_3.6.0.orig.tar.gz)
kerrangles_source(highway https://github.com/google/highway/archive/refs/tags/1.2.0.tar.gz
  7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343
  h/highway/highway_1.2.0.orig.tar.gz)
kerrangles_source(fmt https://github.com/fmtlib/fmt/archive/refs/tags/10.1.1.tar.gz
  78b8c0a72b1c35e4443a7e308df52498252d1cefc2b08c9a97bc9ee6cfe61f8b
  f/fmtlib/fmtlib_10.1.1+ds1.orig.tar.gz
  7000f214d2628f04174822f8048c573f1608194408d7931121595a03f1c18a17)
kerrangles_source(nlohmann_json https://github.com/nlohmann/json/archive/refs/tags/v3.11.3.tar.gz
  0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406
  n/nlohmann-json3/nlohmann-json3_3.11.3.orig.tar.gz)
kerrangles_source(cli11 https://github.com/CLIUtils/CLI11/archive/refs/tags/v2.4.1.tar.gz
  73b7ec52261ce8fe980a29df6b4ceb66243bb0b779451dbd3d014cfec9fdbb58
  c/cli11/cli11_2.4.1+ds.orig.tar.xz
  0b8fbf2398875f15f30a675c7f412123a2aaa38df2863e991de72004fd5f1292)
kerrangles_source(boost https://archives.boost.io/release/1.83.0/source/boost_1_83_0.tar.bz2
  6478edfe2f3305127cffe8caf73ea0176c53769f4bf1585be237eb30798c3b8e
  b/boost1.83/boost1.83_1.83.0.orig.tar.xz
  404df4b4072fc7f2d4483d4fc2d61ff6f554dd80c9a812652684d5952e881c91)
kerrangles_source(catch2 https://github.com/catchorg/Catch2/archive/refs/tags/v2.13.10.tar.gz
  d54a712b7b1d7708bc7a819a8e6e47b2fde9536f487b89ccbca295072a7d9943
  c/catch2/catch2_2.13.10.orig.tar.gz
  2f4fe284449cf17394350e027ae21958973a61b9161197d416e2dfca16167686)
