# Bash completion for dominomax and dominomax-check. The flags come from the programs' own help.
# shellcheck shell=bash
_dominomax() {
  local word=${COMP_WORDS[COMP_CWORD]} choices='' program=("$1")
  [[ $1 == *-check ]] || program+=("${COMP_WORDS[1]}")
  case ${COMP_WORDS[COMP_CWORD - 1]} in
    --shape) choices='diamond square triangle' ;;
    --piece) choices='domino I1 I3 L3 I4 O4 T4 S4 L4 F5 I5 L5 N5 P5 T5 U5 V5 W5 X5 Y5 Z5' ;;
    --touch) choices='never corners freely' ;;
    --turns) choices='all rotations none' ;;
    --bound) choices='proven paper' ;;
    --finders) choices='on off only' ;;
    --order) choices='trial narrowest rows diagonals' ;;
    --disorder) choices='paper flatten shrink enlarge' ;;
    --without)
      choices='outline construction reductions patchwork windows ring colouring'
      choices+=' slack merging closing mirror repricing exclusion dominance'
      ;;
    --view)
      choices='dominoes pieces cover bricks construction prices proof'
      [[ ${COMP_WORDS[1]} != plot ]] || choices='difference density maximum time ratio population'
      ;;
    --format) [[ ${COMP_WORDS[1]} == export ]] && choices='lp opb' || choices='md csv latex bfile html' ;;
    *)
      if [[ $1 != *-check && $COMP_CWORD == 1 ]]; then
        choices=$("$1" --help | sed -n '/^Subcommands/,/^$/s/^  \([a-z]\+\) .*/\1/p')
      elif [[ $word == -* ]]; then
        choices=$("${program[@]}" --help 2>/dev/null | sed -n 's/^  \(-.,\)\?\(--[a-z-]*\).*/\2/p')
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _dominomax dominomax dominomax-check
