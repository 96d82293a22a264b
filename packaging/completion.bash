# Bash completion for midashi-cli. It asks the program's own help, so it cannot go out of date.
_midashi_cli() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local command=("${COMP_WORDS[0]}") help word words
    help=$("${command[@]}" --help 2>/dev/null)
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ $help == *Subcommands:*$'\n'"  $word "* ]] || break
        command+=("$word")
        help=$("${command[@]}" --help 2>/dev/null)
    done

    if [[ $current == -* ]]; then
        words=$(grep -oE '^  -[^ ]+' <<<"$help" | tr ',' '\n' | grep -oE -- '--[a-z-]+')
    elif [[ $help == *Subcommands:* ]]; then
        words=$(sed -n '/^Subcommands:/,$s/^  \([a-z]\+\) .*/\1/p' <<<"$help")
    elif [[ $previous == --* ]]; then
        words=$(grep -F -- "  $previous " <<<"$help" | sed -n 's/^[^{]*{\([a-z0-9,-]*\)}.*/\1/p' | tr ',' ' ')
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}
complete -o default -F _midashi_cli midashi-cli
