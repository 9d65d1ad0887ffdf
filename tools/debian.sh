# shellcheck shell=bash
# Fresh minimal Debian roots, for the scripts that test what a newcomer meets. Source it after setup.sh.
# The roots are made in build-debian/, or in KERRANGLES_ROOTS, and are kept to look at.

[[ $(id -u) == 0 ]] || fail "this needs root, for chroot"
need_packages debootstrap git
roots=${KERRANGLES_ROOTS:-${root:?}/build-debian}
conversion=(convert -a 0.9 -p 7 -e 0.5 -x 0.75 --from qk --to bl --angles 2.7 1.8 0.9)

debian_mirror() {
  # shellcheck disable=SC2016  # apt expands this.
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

# The root reaches its packages as this system does.
share_network_settings() {
  local name certificates=${PIP_CERT:-${SSL_CERT_FILE:-}}
  cp --dereference --remove-destination /etc/hosts /etc/resolv.conf "$system/etc/"
  apt-config dump Acquire | grep -i proxy >"$system/etc/apt/apt.conf.d/proxy" || true
  settings=()
  for name in http_proxy https_proxy no_proxy PIP_INDEX_URL PIP_DEFAULT_TIMEOUT; do
    if [[ -n ${!name:-} ]]; then settings+=("$name=${!name}"); fi
  done
  if [[ -f $certificates ]]; then
    cp --dereference "$certificates" "$system/etc/host-certificates.pem"
    settings+=(PIP_CERT=/etc/host-certificates.pem)
  fi
}

# as USER COMMAND...: in that user's home. Mounts and processes end with their namespace, so nothing outlives the run.
as() {
  local user=$1 home=/home/$1
  shift
  if [[ $user == root ]]; then home=/root; fi
  # shellcheck disable=SC2016  # The inner shell expands these.
  unshare --mount --pid --fork --kill-child bash -ec '
    system=$1; shift
    mount --rbind "$system" "$system"
    mount -t proc proc "$system/proc"
    mount --rbind /dev "$system/dev"
    mount --rbind /sys "$system/sys"
    chroot "$system" "$@"' - "$system" \
    setpriv --reuid "$user" --regid "$user" --clear-groups \
    env -i -C "$home" "HOME=$home" PATH=/usr/sbin:/usr/bin:/sbin:/bin LANG=C.UTF-8 "${settings[@]}" "$@"
}

# make_root NAME RELEASE PACKAGE...: sets `system`. It has the ordinary user "physicist", and no sudo.
make_root() {
  local release=$2 mirror
  system=$roots/$1-$2
  shift 2
  [[ $release =~ ^[a-z]+$ ]] || fail "'$release' is not the name of a Debian release"
  mirror=$(debian_mirror)
  [[ -n $mirror ]] || fail "apt knows no Debian mirror; run apt-get update on a Debian system"
  say "making a minimal Debian $release in $system"
  rm -rf --one-file-system "$system"
  mkdir -p "$system"
  debootstrap --variant=minbase "$release" "$system" "$mirror" >"$system.log"
  printf '#!/bin/sh\nexit 101\n' >"$system/usr/sbin/policy-rc.d"
  chmod +x "$system/usr/sbin/policy-rc.d"
  share_network_settings
  as root useradd --create-home physicist
  if (($#)); then
    as root env DEBIAN_FRONTEND=noninteractive sh -ec 'apt-get update; apt-get install -y --no-install-recommends "$@"' \
      - "$@" >>"$system.log" 2>&1 || fail "could not install $*; see $system.log"
  fi
}

# converts USER PROGRAM...
converts() {
  local answer
  answer=$(as "$@" "${conversion[@]}")
  echo "$answer"
  [[ $answer == *2.1948551175645772645599605085102* ]] || fail "$system: the main conversion is wrong"
}
