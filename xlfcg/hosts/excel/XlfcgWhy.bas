Option Explicit
Option Private Module

' FCG_WHY of a cell. Python reads its formula, and this fetches the cells that the formula names.

Private Const MOST_STEPS As Long = 200

Public Function XlfcgExplain(ByVal asked As Object) As Variant
    Dim cell As Object, first As Object, sources As Collection, steps As Long, i As Long
    Dim answer As Variant, texts As Variant, parts() As Variant, text As String, place As String
    XlfcgCalls = XlfcgCalls + 1
    Set cell = asked.Cells(1, 1)
    For steps = 1 To MOST_STEPS
        Set first = FirstOfArray(cell)
        text = ""
        If first.HasFormula Then text = first.Formula
        If Not XlfcgAsk(XLFCG_HELP_MODULE, "references", Array(text), answer) Then Exit For
        texts = Split("." & answer, vbLf)
        ReDim parts(0 To 8 + 4 * UBound(texts))
        parts(0) = text
        parts(1) = cell.HasArray Or Spills(cell)
        parts(2) = cell.Row
        parts(3) = cell.Column
        parts(4) = place
        PutBlock parts, 5, first, cell.Value2
        Set sources = New Collection
        For i = 1 To UBound(texts)
            sources.Add Fetched(first, texts(i), parts, 5 + 4 * i)
        Next i
        If Not XlfcgAsk(XLFCG_HELP_MODULE, "explain", parts, answer) Then Exit For
        If Not IsArray(answer) Then Exit For
        Set cell = NextCell(sources, answer)
        place = cell.Address(False, False)
        If cell.Worksheet.Name <> asked.Worksheet.Name Then place = cell.Worksheet.Name & "!" & place
        answer = "The error comes from " & place & " or beyond. Ask FCG_WHY about that cell."
    Next steps
    XlfcgExplain = answer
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
