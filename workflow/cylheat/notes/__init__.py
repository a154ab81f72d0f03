"""What the tools tell their user: each note is a code with values, worded in one catalogue.

`Note("compare.fast_stream", mach=0.42)` takes its sentence from the entry `"fast_stream"` of
`notes/compare.py`. Code branches on `note.code` and `note.values`, never on the sentence.

An entry is a `str.format` template, or a function of the values that returns one. Beside the
usual formats, a field may be:

    {names:and}  {names:or}     a, b and c
    {names:quoted}              "a", "b", "c"
    {parts:join; }              the items with that separator, here "; "
    {re:span.3g}                the least and the greatest of several numbers: 20 to 150
    {count:count row}           1 row, or 1,200 rows
    {re:number}  {res:numbers}  four digits, or 15,296; several of them
    {bias:signed}               +1.5
    {share:percent}             0.1 as 10 %
    {hint:after}                a space and the value, or nothing if it is empty

Double square brackets mark flags to add, or a whole `cylheat` command, which must work as
pasted: `[[--column velocity={name}]]`. Each word is quoted for the shell, and a word that is a
field `{flags:words}` stands for a list of words. A value may itself be a note, or a list of them.
A function must leave the user's text to a field, and never write it into its template.
"""

from cylheat.notes.note import Note, as_record, with_codes

__all__ = ["Note", "as_record", "with_codes"]
