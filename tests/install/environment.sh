# shellcheck shell=bash
# Sourced by the tests of an installation.

# Points every language at the installation in a prefix, and at nothing else.
use_prefix() {
  prefix=$1
  PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name gravwalk.pc)")
  export PKG_CONFIG_PATH PATH=$prefix/bin:$PATH R_LIBS=$prefix/r
  export JULIA_LOAD_PATH=$prefix/share/gravwalk/julia:@stdlib JULIA_DEPOT_PATH=$prefix/depot
  unset LD_LIBRARY_PATH GRAVWALK_LIBRARY
  read -ra c_flags < <(pkg-config --cflags --libs gravwalk)
  read -ra fortran_flags < <(pkg-config --libs gravwalk-fortran)
}

install_r_package() {
  mkdir -p "$R_LIBS"
  # R CMD check compiles it with R's own flags.
  MAKEFLAGS=CFLAGS=-O0 R CMD INSTALL --no-docs --library="$R_LIBS" "$prefix/share/gravwalk/r/gravwalk.tar.gz"
}

# Shows a command's output, and fails unless it holds a text.
prints() {
  local output
  output=$("${@:2}")
  echo "$output"
  [[ $output == *"$1"* ]] || {
    echo "expected: $1"
    return 1
  }
}

# Exits as a skipped test unless the programs are there. CI skips nothing.
need() {
  for program; do
    command -v "$program" >/dev/null && continue
    echo "skipped: $program is not installed"
    [[ -n ${CI:-} ]] && exit 1
    exit 77
  done
}

# The installed examples, in the languages named. g_z is 2.802079 mGal over their block's middle.
main_job() {
  local examples=$prefix/share/doc/gravwalk/examples g_z=2.802079
  for language; do
    case $language in
      c) cc "$examples/forward.c" "${c_flags[@]}" && prints $g_z ./a.out ;;
      fortran)
        gfortran "$examples/forward.f90" "${fortran_flags[@]}" && prints $g_z ./a.out &&
          gfortran "$examples/inversion.f" "${fortran_flags[@]}" &&
          [[ $(./a.out) == "CELL 10 HAS  500.0 KG/M3" ]]
        ;;
      julia) prints $g_z "$JULIA" "$examples/forward.jl" ;;
      r) prints $g_z Rscript "$examples/forward.R" ;;
      command)
        echo "0 100 0 100 -110 -10 2000" >block.txt && echo "50 50 0" >station.txt &&
          prints 2.8020787 gravwalk forward --model block.txt --stations station.txt
        ;;
    esac || return 1
  done
}
