Option Explicit
Option Private Module

' FCG_WHY of a cell, and its like. Python reads its formula, and this fetches the cells that the formula names.

Private Const MOST_STEPS As Long = 200
Private Const MOST_CELLS As Long = 2000

Public Function XlfcgExplain(ByVal asked As Object) As Variant
    Dim cell As Object, sources As Collection, steps As Long
    Dim answer As Variant, parts() As Variant, place As String
    XlfcgCalls = XlfcgCalls + 1
    Set cell = asked.Cells(1, 1)
    For steps = 1 To MOST_STEPS
        Set sources = New Collection
        If Not Gathered(cell, place, parts, sources, answer) Then Exit For
        If Not XlfcgAsk(XLFCG_HELP_MODULE, "explain", parts, answer) Then Exit For
        If Not IsArray(answer) Then Exit For
        Set cell = NextCell(sources, answer)
        place = PlaceOf(cell, asked)
        answer = "The error comes from " & place & " or beyond. Ask FCG_WHY about that cell."
    Next steps
    XlfcgExplain = answer
End Function

' FCG_DOUBTS or FCG_EXPLAIN: of each formula in the range, and then of those that it reads.
Public Function XlfcgInquire(ByVal udfName As String, ByVal asked As Object) As Variant
    Dim waiting As New Collection, sources As Collection, source As Variant, cell As Object
    Dim answer As Variant, parts() As Variant, seen As String, said As String, done As Long, own As Long
    XlfcgCalls = XlfcgCalls + 1
    AddFormulas asked, waiting, seen
    own = waiting.Count
    Do While done < waiting.Count And done < MOST_CELLS
        done = done + 1
        Set cell = waiting(done)
        Set sources = New Collection
        If Gathered(cell, udfName, parts, sources, answer) Then XlfcgAsk XLFCG_HELP_MODULE, "inquire", parts, answer
        If IsArray(answer) Or (udfName = "FCG_EXPLAIN" And Not IsNothingSaid(answer)) Then
            XlfcgInquire = XlfcgWithErrors(answer)
            Exit Function
        ElseIf Not IsNothingSaid(answer) And (done <= own Or InStr(said, answer) = 0) Then
            If done > 1 Or asked.Rows.Count > 1 Or asked.Columns.Count > 1 Then answer = PlaceOf(cell, asked) & ": " & answer
            said = Trim$(said & " " & answer)
        End If
        For Each source In sources
            If Not source Is Nothing Then AddFormulas source, waiting, seen
        Next source
    Loop
    If udfName = "FCG_EXPLAIN" Then said = XLFCG_NO_CALL
    If done < waiting.Count Then said = Trim$(said & " " & XLFCG_TOO_MANY)
    XlfcgInquire = said
End Function

Private Function IsNothingSaid(ByRef answer As Variant) As Boolean
    If Not IsArray(answer) Then IsNothingSaid = (answer = ".")
End Function

Private Sub AddFormulas(ByVal area As Object, ByVal waiting As Collection, ByRef seen As String)
    Dim used As Object, cell As Variant, first As Object, key As String
    Set used = Application.Intersect(area, area.Worksheet.UsedRange)
    If used Is Nothing Then Exit Sub
    ' HasFormula is Null where only some cells have one. A spill has it only in its first cell.
    If Not IsNull(used.HasFormula) Then
        If Not used.HasFormula Then Set used = used.Cells(1, 1)
    End If
    For Each cell In used.Cells
        Set first = FirstOfArray(cell)
        key = "|" & first.Worksheet.Name & "!" & first.Address & "|"
        If first.HasFormula And InStr(seen, key) = 0 Then
            seen = seen & key
            waiting.Add first
            If waiting.Count > MOST_CELLS Then Exit Sub
        End If
    Next cell
End Sub

Private Function PlaceOf(ByVal cell As Object, ByVal asked As Object) As String
    PlaceOf = cell.Address(False, False)
    If cell.Worksheet.Name <> asked.Worksheet.Name Then PlaceOf = cell.Worksheet.Name & "!" & PlaceOf
End Function

' A cell's formula and all that it names, as Python wants them. If Python fails, answer says why.
Private Function Gathered(ByVal cell As Object, ByVal label As String, ByRef parts() As Variant, ByVal sources As Collection, ByRef answer As Variant) As Boolean
    Dim first As Object, texts As Variant, text As String, i As Long
    Set first = FirstOfArray(cell)
    If first.HasFormula Then text = first.Formula
    If Not XlfcgAsk(XLFCG_HELP_MODULE, "references", Array(text), answer) Then Exit Function
    texts = Split("." & answer, vbLf)
    ReDim parts(0 To 8 + 4 * UBound(texts))
    parts(0) = text
    parts(1) = cell.HasArray Or Spills(cell)
    parts(2) = cell.Row
    parts(3) = cell.Column
    parts(4) = label
    PutBlock parts, 5, first, cell.Value2
    For i = 1 To UBound(texts)
        sources.Add Fetched(first, texts(i), parts, 5 + 4 * i)
    Next i
    Gathered = True
End Function

Private Function NextCell(ByVal sources As Collection, ByVal answer As Variant) As Object
    Dim numbers(0 To 2) As Long, item As Variant, i As Long
    For Each item In answer
        numbers(i) = item
        i = i + 1
    Next item
    Set NextCell = sources(numbers(0) + 1).Worksheet.Cells(numbers(1), numbers(2))
End Function

Private Function Spills(ByVal cell As Object) As Boolean
    On Error Resume Next  ' Excel 2019 and earlier have no HasSpill
    Spills = cell.HasSpill
End Function

Private Function FirstOfArray(ByVal cell As Object) As Object
    If Spills(cell) Then
        Set FirstOfArray = cell.SpillParent
    ElseIf cell.HasArray Then
        Set FirstOfArray = cell.CurrentArray.Cells(1, 1)
    Else
        Set FirstOfArray = cell
    End If
End Function

' The range that a reference names, or Nothing. Its cells go into parts.
Private Function Fetched(ByVal cell As Object, ByVal text As String, ByRef parts() As Variant, ByVal at As Long) As Object
    Dim area As Object
    parts(at) = ""
    parts(at + 1) = 1
    parts(at + 2) = 1
    On Error GoTo done
    If Left$(text, 1) = "[" And Right$(text, 1) = "]" Then text = cell.ListObject.Name & text
    Set area = cell.Worksheet.Evaluate(text)
    PutBlock parts, at, area, XlfcgValue(area)
    Set Fetched = area
done:
End Function

Private Sub PutBlock(ByRef parts() As Variant, ByVal at As Long, ByVal area As Object, ByVal values As Variant)
    parts(at + 3) = values
    parts(at + 2) = area.Column
    parts(at + 1) = area.Row
    parts(at) = area.Worksheet.Name
End Sub
