# shellcheck shell=sh disable=SC2154
# The part that the launchers of the checkout and of the package share. Each sets $java and $jar, and calls launch.
#
# The commands that only work on files start from a class-data archive, which holds Java's classes ready to use.
# It is made when it is first needed, and whatever goes wrong with it costs only time.

# Whether a folder is this user's, and nobody else may write to it.
is_private() {
    # shellcheck disable=SC3067 # Every shell of today knows -O.
    [ -O "$1" ] && [ -w "$1" ] && [ -n "$(find "$1/." -prune ! -perm -020 ! -perm -002)" ]
}

checksum() {
    cksum | { read -r sum _ && echo "$sum"; }
}

# Java itself passes over an archive that does not fit these, so they only decide when to make a new one.
sizes_and_times() {
    stat -L -c '%s %Y' "$@" || stat -L -f '%z %m' "$@"
}

# Runs Java without the user's options, which may name files and ports. A signal to the launcher ends it too.
aside() {
    (
        unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
        exec "$java" -XX:TieredStopAtLevel=1 -XX:-UsePerfData -XX:ErrorFile="$draft/error" -cp "$jar" "$@"
    ) </dev/null >/dev/null &
    child=$!
    wait "$child" && child=
}

abandon() {
    set +e
    [ -z "$child" ] || { kill -KILL "$child"; wait "$child"; }
    rm -rf "$draft"
    rmdir "$lock"
    trap - "$1"
    kill -s "$1" $$
}

# One run makes the archive, and others meanwhile go without. It gets its name only when it is whole.
make_archive() {
    lock=$1.draft draft=$1.draft/$$ child=
    # The work takes seconds, so an older draft is that of a run that was killed.
    [ -z "$(find "$lock" -prune -mmin +1)" ] || rm -rf "$lock"
    { mkdir -m 700 "$lock" && mkdir "$draft"; } || return
    trap 'abandon HUP' HUP
    trap 'abandon INT' INT
    trap 'abandon TERM' TERM
    rm -f "$1"-*.jsa
    if aside -XX:DumpLoadedClassList="$draft/classes" io.beltmix.console.Rehearsal "$draft" &&
        aside -Xshare:dump -XX:SharedClassListFile="$draft/classes" -XX:SharedArchiveFile="$draft/archive"; then
        mv -f "$draft/archive" "$2"
    elif [ $? -lt 128 ] && [ -d "$draft" ]; then
        # An empty one keeps a Java that cannot make archives from trying again for a day.
        touch "$2"
    fi
    rm -rf "$draft"
    rmdir "$lock"
    trap - HUP INT TERM
}

# Sets $archive to one for this Java and these jars: beside them, or else in the user's cache folder.
find_archive() {
    program=$(command -v "$java") || return
    name=classes-$(printf '%s\n' "$jar" "$program" | checksum)
    state=$(sizes_and_times "$program" "$jar" "${jar%/*}"/lib/*.jar | checksum)
    folder=${jar%/*}
    # Whoever may write beside the jar may replace the jar too, unless the folder is sticky.
    # shellcheck disable=SC3065
    if ! is_private "$folder" && { [ -k "$folder" ] || [ ! -s "$folder/$name-$state.jsa" ]; }; then
        folder=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
        case $folder in /*) ;; *) return 1 ;; esac
        [ -d "$folder" ] || { is_private "${folder%/*}" && mkdir -m 700 "$folder"; }
        is_private "$folder" || return
        folder=$folder/beltmix
        [ -d "$folder" ] || mkdir -m 700 "$folder"
        is_private "$folder" || return
    fi
    archive=$folder/$name-$state.jsa
    [ -s "$archive" ] || [ -n "$(find "$archive" -mmin -1440)" ] || make_archive "$folder/$name" "$archive"
    [ -s "$archive" ]
}

# Options on archives, logs or agents may clash with ours, and a file of options may hold any.
has_archive() {
    case " ${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
        *-Xshare* | *-XX:*Shared* | *-XX:*Archive* | *-XX:*AOT* | *-Xlog* | *-verbose* | *agent* | *' @'* | \
            *-XX:Flags* | *-XX:VMOptionsFile* | *' --add-'* | *-module*) return 1 ;;
    esac
    find_archive 2>/dev/null
}

launch() {
    terminal=
    [ -t 1 ] && terminal=out
    [ -t 2 ] && terminal=$terminal,err

    quick=
    case ${1:-} in
        unmix | convert | inspect | evaluate) has_archive && quick=yes ;;
    esac
    # shellcheck disable=SC2086 # JAVA_OPTS holds several words.
    set -- -Dbeltmix.terminal="$terminal" ${JAVA_OPTS:-} -jar "$jar" "$@"
    if [ -n "$quick" ]; then
        # Java would print its remarks on an archive among the results, and would copy the archive to move it.
        # Its slow compiler would spend as long on code that runs once as the command takes. So it waits ten times
        # longer than usual, except for the arithmetic, and for the step that hands a model's hash to the processor.
        set -- -XX:SharedArchiveFile="$archive" -XX:+VerifySharedSpaces -Xlog:disable \
            -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 \
            -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 \
            -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000 -XX:CompileCommand=quiet \
            '-XX:CompileCommand=CompileThresholdScaling,io.beltmix.unmixing.*::*,0.1' \
            '-XX:CompileCommand=CompileThresholdScaling,sun.security.provider.SHA2::implCompress,0.01' "$@"
    fi
    exec "$java" "$@"
}
