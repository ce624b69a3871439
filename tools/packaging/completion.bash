# shellcheck shell=bash
# Completion for oranje. The words come from the program's own help, so they are never out of date.

_oranje_words() {
  local program=$1 current=$2 previous=$3
  shift 3
  case $previous in
    --config)
      find "$(dirname "$(readlink -f "$(command -v "$program")")")/../share/oranje/config/" -name '*.toml' -printf '%P\n' |
        sed '/^scenarios/d; s/\.toml$//'
      compgen -f -- "$current"
      ;;
    --league) _oranje_words "$program" "$current" --config | sed -n 's|^leagues/||p' ;;
    --world) _oranje_words "$program" "$current" --config | sed -n 's|^worlds/||p' ;;
    --set) "$program" settings --help | awk '/^[a-z_0-9]+\.[a-z_0-9]+ = / { print $1 "=" }' ;;
    --tables) echo auto left right ;;
    restart | --module) "$program" restart --help | sed -n 's/.*One of //p' | tr -d , ;;
    game) "$program" game --help | grep -oE 'start, stop, .*' | sed 's/,//g; s/ or / /' ;;
    kickoff | free-kick | goal-kick | throw-in | corner | penalty | shoot-out) echo ours theirs ;;
    echo | ask | order) "$program" bus list | cut -d '"' -f 4 ;;
    *)
      if [[ $current == -* ]]; then
        "$program" "$@" --help | grep -E '^  -' | cut -c 1-40 | grep -oE -- '--[a-z-]+'
      elif [[ $* == start || $* == stop ]]; then
        _oranje_words "$program" "$current" restart
      else
        "$program" "$@" --help | awk 'listing && /^  [a-z]/ { print $1 } /^(Subcommands|SUBCOMMANDS):/ { listing = 1 }'
      fi
      ;;
  esac 2>/dev/null
}

_oranje() {
  local word commands=()
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word =~ ^[a-z]+$ ]] || break
    commands+=("$word")
  done
  mapfile -t COMPREPLY < <(_oranje_words "$1" "$2" "$3" "${commands[@]}" | tr ' ' '\n' | awk -v start="$2" \
    '$0 != "" && substr($0, 1, length(start)) == start')
  if [[ $3 == --set ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}

complete -o default -F _oranje oranje
