# Bash completion for zedasm and zedrun. It needs nothing from the bash-completion package.

# Sets `word` to what is being completed and `option` to the option whose value it may be.
# Bash splits `--name=value` into three words.
_zedasm_split() {
    word=${COMP_WORDS[COMP_CWORD]}
    option=${COMP_WORDS[COMP_CWORD - 1]}
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
}

_zedasm_words() {
    mapfile -t COMPREPLY < <(compgen -W "$*" -- "$word")
}

# Takes -f for files or -d for folders.
_zedasm_paths() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$1" -- "$word")
}

_zedasm() {
    local word option
    local warnings=(all bank binary-or-label bitwise-not builtin-data case dialect early-use empty-operand escape
        ignored-text keyword-label label-address output overlap parentheses pixels portability
        precedence redefined register-name skipped-file string-count truncation undocumented user)
    _zedasm_split
    case $option in
    --dialect)
        _zedasm_words zedasm tasm sjasmplus pasmo m80 zmac rasm z80asm sjasm zasm glass z88dk \
            sdas tniasm compass trs80asm dri wla spasm pyz80 winape wla-9 zasm-8080 rasm-pasmo \
            zmac-mras zmac-compat
        ;;
    --cpu) _zedasm_words z80 8080 z180 z80n r800 z80tube z80lunter ;;
    -f | --format) _zedasm_words bin hex srec tap sna nex cmd bload amsdos msxrom sms 8xp rel ;;
    --debugger) _zedasm_words cspect zesarux openmsx mame winape emulicious wla unreal ;;
    --order) _zedasm_words address source ;;
    --diagnostics) _zedasm_words text json ;;
    --color) _zedasm_words auto always never ;;
    -W) _zedasm_words error "${warnings[@]}" "${warnings[@]/#/no-}" ;;
    -I | --allow-write) _zedasm_paths -d ;;
    -o | --output | -l | --listing | -s | --symbols | --deps | --sld) _zedasm_paths -f ;;
    -D | --fill | --max-size | --test-limit | --explain) COMPREPLY=() ;;
    *)
        if [[ $option == -Werror || $option == -Wno-error ]] &&
            [[ ${COMP_WORDS[*]:COMP_CWORD-1:2} == *=* ]]; then
            _zedasm_words "${warnings[@]}"
        elif [[ $word == -W* ]]; then
            _zedasm_words -Werror -Wno-error "${warnings[@]/#/-W}" "${warnings[@]/#/-Wno-}"
        elif [[ $word == -* ]]; then
            _zedasm_words -I -D -W --dialect --cpu --link --origin \
                --output --format --fill --max-size --pad \
                --order --loader --allow-write --listing --symbols --debugger \
                --deps --sld --diagnostics --color \
                --deps-missing --test --test-limit --tap --explain --help --version
        else
            _zedasm_paths -f
        fi
        ;;
    esac
}

_zedrun() {
    local word option
    _zedasm_split
    case $option in
    -f | --format) _zedasm_words com hex bin sna nex ;;
    -m | --machine)
        _zedasm_words cpm bare zx128 next cpc6128 sms msx-ascii8 msx-ascii16 msx-konami \
            rc2014-512 z180
        ;;
    --cpu) _zedasm_words z80 8080 z180 z80n r800 ;;
    -d | --directory) _zedasm_paths -d ;;
    -s | --symbols | --printer) _zedasm_paths -f ;;
    --load | --start | --rom | --console | --acia | --exit-port | --timer | --vector | --clock | \
        -l | --limit | --dump | --drive)
        COMPREPLY=()
        ;;
    *)
        if [[ $word == -* ]]; then
            _zedasm_words --format --machine --load --start --directory --rom --console --acia \
                --exit-port --timer --vector --clock --raw-input --limit --trace --symbols \
                --registers --dump --cpu --drive --printer --help --version
        else
            _zedasm_paths -f
        fi
        ;;
    esac
}

complete -F _zedasm zedasm
complete -F _zedrun zedrun
