# The one fgcalc process.
#
# `busy` is true from a request until its whole reply is read. After an interrupt or an error it stays true,
# and the next call starts a new process. Replies also carry the number of their request.

FGCALC.stream := fail;
FGCALC.busy := false;
FGCALC.count := 0;

FGCALC.Executable := function()
    local path;
    path := UserPreference("fgcalc", "Executable");
    if path = fail or path = "" then
        path := Filename(DirectoriesSystemPrograms(), "fgcalc");
    fi;
    if path = fail or IsExecutableFile(path) <> true or IsDirectoryPath(path) then
        ErrorNoReturn("fgcalc: the program was not found. Install it with\n",
            "`cargo install --locked --path crates/fg-cli` or `pip install .` in a checkout of fg, or name it with\n",
            "SetUserPreference(\"fgcalc\", \"Executable\", path)");
    fi;
    return path;
end;

# The number of this GAP process. Without the package IO it is unknown, but then GAP cannot fork either.
FGCALC.ProcessNumber := function()
    if IsBoundGlobal("IO_getpid") then
        return ValueGlobal("IO_getpid")();
    fi;
    return fail;
end;

# Whether the stream is this GAP's own. Any other is dropped without closing it, which would end its process.
# - A restored workspace holds the number of a stream that is gone. Each start of GAP has its own KernelInfo.
# - A forked child holds its parent's stream, and the two would read each other's replies.
FGCALC.HasStream := {} -> FGCALC.stream <> fail and IsIdenticalObj(FGCALC.kernel, GAPInfo.KernelInfo)
    and FGCALC.owner = FGCALC.ProcessNumber() and not IsClosedStream(FGCALC.stream);

FGCALC.Stop := function()
    if FGCALC.HasStream() then
        CloseStream(FGCALC.stream);
    fi;
    FGCALC.stream := fail;
end;

# The next line, which a pseudo-terminal hands over in pieces; fail if the process has ended.
FGCALC.ReadReply := function(stream)
    local line, piece;
    line := "";
    repeat
        if IsClosedStream(stream) then
            return fail;
        fi;
        piece := ReadAll(stream);
        if piece = fail or piece = "" then
            return fail;
        fi;
        Append(line, piece);
    until Last(line) = '\n';

    if not StartsWith(line, "rec(") then
        return fail;
    fi;
    return EvalString(line);
end;

FGCALC.Start := function()
    local greeting;
    FGCALC.Stop();
    FGCALC.path := FGCALC.Executable();
    FGCALC.preference := UserPreference("fgcalc", "Executable");

    FGCALC.kernel := GAPInfo.KernelInfo;
    FGCALC.owner := FGCALC.ProcessNumber();
    FGCALC.busy := true;
    FGCALC.stream := InputOutputLocalProcess(DirectoryCurrent(), FGCALC.path, ["batch", "--for-gap"]);
    greeting := fail;
    if FGCALC.stream <> fail then
        greeting := FGCALC.ReadReply(FGCALC.stream);
    fi;
    if greeting = fail or greeting.protocol <> 2 then
        FGCALC.Stop();
        ErrorNoReturn("fgcalc: ", FGCALC.path, " does not start, or is not of this package's version");
    fi;
    FGCALC.ops := greeting.ops;
    FGCALC.busy := false;
end;

FGCALC.EnsureRunning := function()
    local isUsable;
    isUsable := FGCALC.HasStream() and not FGCALC.busy
        and FGCALC.preference = UserPreference("fgcalc", "Executable");
    if not isUsable then
        FGCALC.Start();
    fi;
end;

# The reply to the members of one line, or fail if the process has ended.
FGCALC.TryExchange := function(members)
    local id, stream, wasWritten, reply;
    FGCALC.EnsureRunning();
    FGCALC.count := FGCALC.count + 1;
    id := FGCALC.count;
    stream := FGCALC.stream;

    FGCALC.busy := true;
    if IsEndOfStream(stream) then
        return fail;
    fi;
    wasWritten := WriteAll(stream, Concatenation("{\"id\":", String(id), members, "}\n"));
    if wasWritten <> true then
        return fail;
    fi;
    reply := FGCALC.ReadReply(stream);
    if reply = fail or not reply.id in [0, id] then
        return fail;
    fi;
    FGCALC.busy := false;
    return reply;
end;

# A process that was killed between two calls shows only now, so a request gets a second try.
FGCALC.Exchange := function(members)
    local reply;
    reply := FGCALC.TryExchange(members);
    if reply = fail then
        reply := FGCALC.TryExchange(members);
    fi;
    if reply = fail then
        FGCALC.Stop();
        ErrorNoReturn("fgcalc: the program ended without an answer; the next call starts it again");
    fi;
    return reply;
end;

InstallAtExit(FGCALC.Stop);
