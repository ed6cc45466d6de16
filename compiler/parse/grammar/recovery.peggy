// What is skipped after a syntax error: all that lies before the fault, and then up to a safe place to go on.

// A header with no terminator may match only in part, and leave its fault for the body to trip over.
HeaderIsWhole = &(";" / StatementWord / "<<" / "WITH" / "WHEN" / End)

// A header starts just after its keyword.
Fail = &{ return reader.fail(here() - 1); }

BeforeFault = &{ return reader.isBeforeFault(here()); } "<any>"

// Where a statement surely starts, or a block surely ends.
Resumption
  = "END" ClosedWord / "ELIF" / RoutineStart
  / &{ return tokens.startsLine(here()); }
    ("LET" / "IF" / "FOREACH" / "WHILE" / "DEFINE" / "RETURN" / "CALL" / "BEGIN" / "RAISE" / "ON EXCEPTION"
    / "FOR" Word ("=" / "IN"))

Skipped
  = StrayEnd
  / &{ return reader.fail(here()); } declares:DeclaredNames "<any>" BeforeFault* (!(";" / Resumption) "<any>")*
    { reader.skippedStatement(offset(), here()); return node({ kind: "invalid", declares }); }

DeclaredNames = Nothing { return reader.declaredNames(here()); }

StrayEnd
  = ("END" (ClosedWord / "CASE")? "WITH RESUME"? / "ELSE" / (Elif / "WHEN") Expression "THEN")
    { reader.strayEnd(offset(), here()); return node({ kind: "invalid" }); }

// With no THEN after it, the IF may be all that is left of an END IF.
BrokenCondition
  = Fail BeforeFault* (!("THEN" / ";" / Resumption) "<any>")* then:"THEN"?
    { if (then) reader.skipped(offset(), here() - 1); else reader.doubtStructure(); }

BrokenCaseOperand = Fail BeforeFault* (!("WHEN" / ";" / Resumption) "<any>")* { return undefined; }

BrokenLoopHeader = Fail BeforeFault* (!(";" / "LOOP" / Resumption) "<any>")* { reader.skipped(offset(), here()); }
