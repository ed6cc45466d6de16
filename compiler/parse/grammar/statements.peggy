// The statements of SPL that hold no others.

Simple
  = statement:(Let / Define / Return / Call / Jump / Raise / System / Trace)
    { reader.claimInto(undefined); return node(statement); }
  / statement:Statement { return node({ kind: "sql", statement }); }

Let = "LET" targets:Target|1.., ","| "=" values:Expressions { return { kind: "let", targets, values }; }

Define
  = "DEFINE" "GLOBAL" !("," / ParameterType ";") definition:Definition { return { ...definition, global: true }; }
  / "DEFINE" names:Identifiers "PROCEDURE" { return { kind: "defineProcedure", names }; }
  / "DEFINE" @Definition

Definition
  = names:Identifiers type:ParameterType value:Default?
    { return { kind: "define", names, global: false, ...type, default: value }; }

Return
  = "RETURN" values:Expressions? resume:"WITH RESUME"?
    { return { kind: "return", values: values ?? [], resume: resume !== undefined }; }

Call
  = "CALL" call:ExecutedCall returning:("RETURNING" @Targets)?
    { return { kind: "call", call, returning: returning ?? [] }; }

Jump
  = kind:("EXIT" / "CONTINUE") loop:("FOREACH" / "FOR" / "WHILE" / "LOOP")?
    label:(!(StatementWord / "WHEN") @Identifier)?
    when:("WHEN" @Expression !"THEN")?
    { return { kind, loop, label, when }; }
  / kind:"GOTO" label:(Identifier / "<<" @Identifier ">>") { return { kind, label }; }

Raise
  = "RAISE EXCEPTION" values:Expression|1..3, ","|
    { return { kind: "raise", code: values[0], isam: values[1], text: values[2] }; }

System = kind:"SYSTEM" command:Expression { return { kind, command }; }

Trace = kind:"TRACE" what:(@("ON" / "OFF" / "PROCEDURE") &(";" / StatementWord) / Expression) { return { kind, what }; }
