Option Explicit
Option Private Module

' Ties the FCG_ formulas of a book that has just opened to this add-in.

Private Const UNBOUND As String = "_xludf."
Private Const MOST_TRIALS As Long = 20
Private Const LONGEST_ARRAY_FORMULA As Long = 255

Private justOpened As New Collection

Public Sub XlfcgTieAll()
    Dim book As Variant
    For Each book In Application.Workbooks
        Tie book
    Next book
End Sub

Public Sub XlfcgOpened(ByVal book As Object)
    justOpened.Add book
    Tie book
End Sub

' A book that leaves Protected View may refuse every call until it is active. So it is tied again.
Public Sub XlfcgActivated(ByVal book As Object)
    Dim i As Long
    For i = justOpened.Count To 1 Step -1
        If justOpened(i) Is book Then
            justOpened.Remove i
            Tie book
        End If
    Next i
End Sub

Private Sub Tie(ByVal book As Object)
    XlfcgRelink book
    XlfcgBind book
End Sub

' A book remembers the full path of the add-in that it was saved with.
Public Sub XlfcgRelink(ByVal book As Object)
    Dim links As Variant, link As Variant, fileName As String
    On Error GoTo done
    links = book.LinkSources(1)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        fileName = Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
        If LCase$(fileName) = XLFCG_FILE And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
            book.ChangeLink link, ThisWorkbook.FullName, 1
        End If
    Next link
done:
End Sub

' Excel may leave a bare FCG_ name in a file unknown until its formula is entered again.
Public Sub XlfcgBind(ByVal book As Object)
    Dim found As New Collection, stale As New Collection, sheet As Variant, cell As Variant
    Dim wasSaved As Boolean, isBound As Boolean
    On Error GoTo done
    If book.IsAddin Then Exit Sub
    wasSaved = book.Saved
    For Each sheet In book.Worksheets
        AddCallingCells sheet, found
    Next sheet
    If found.Count = 0 Then Exit Sub
    isBound = ReachesAddIn(found)
    For Each cell In found
        If Not isBound Or IsUnknown(cell) Then stale.Add cell
    Next cell
    If stale.Count > 0 Then EnterAgain book, stale
    book.Saved = wasSaved
done:
End Sub

Private Sub AddCallingCells(ByVal sheet As Object, ByVal found As Collection)
    Dim area As Variant, texts As Variant, i As Long, j As Long
    On Error GoTo none  ' as SpecialCells fails where there is no formula
    For Each area In sheet.UsedRange.SpecialCells(-4123).Areas
        texts = area.Formula
        If IsArray(texts) Then
            For i = 1 To UBound(texts, 1)
                For j = 1 To UBound(texts, 2)
                    If CallsUs(texts(i, j)) Then AddOnce area.Cells(i, j), found
                Next j
            Next i
        ElseIf CallsUs(texts) Then
            AddOnce area, found
        End If
    Next area
none:
End Sub

Private Function CallsUs(ByVal text As String) As Boolean
    If InStr(1, text, "FCG_", vbTextCompare) > 0 Then CallsUs = UCase$(text) Like "*FCG_*(*"
End Function

' An array formula is entered as a whole.
Private Sub AddOnce(ByVal cell As Object, ByVal found As Collection)
    If Not cell.HasArray Then
        found.Add cell
    ElseIf cell.Row = cell.CurrentArray.Row And cell.Column = cell.CurrentArray.Column Then
        found.Add cell.CurrentArray
    End If
End Sub

' A stored value proves nothing, and IFERROR may hide #NAME?. So this counts the calls that arrive.
Private Function ReachesAddIn(ByVal found As Collection) As Boolean
    Dim callsBefore As Double, trial As Long
    callsBefore = XlfcgCalls
    On Error Resume Next
    For trial = 1 To found.Count
        found(trial).Calculate
        If XlfcgCalls > callsBefore Or trial = MOST_TRIALS Then Exit For
    Next trial
    ReachesAddIn = XlfcgCalls > callsBefore
End Function

Private Function IsUnknown(ByVal cell As Object) As Boolean
    Dim shown As Variant
    shown = cell.Cells(1, 1).Value2
    If IsError(shown) Then IsUnknown = (CStr(shown) = CStr(CVErr(2029)))
    If InStr(1, cell.Cells(1, 1).Formula, UNBOUND, vbTextCompare) > 0 Then IsUnknown = True
End Function

Private Sub EnterAgain(ByVal book As Object, ByVal stale As Collection)
    Dim item As Variant, mode As Long, hadEvents As Boolean
    mode = Application.Calculation
    hadEvents = Application.EnableEvents
    On Error Resume Next  ' a protected cell must not stop the others, or leave these settings
    Application.Calculation = -4135
    Application.EnableEvents = False
    For Each item In book.Names
        If CallsUs(item.RefersTo) Then item.RefersTo = Bare(item.RefersTo)
    Next item
    For Each item In stale
        EnterCellAgain item
    Next item
    Application.EnableEvents = hadEvents
    Application.Calculation = mode
End Sub

Private Sub EnterCellAgain(ByVal cell As Object)
    If cell.HasArray Then
        EnterArrayAgain cell
    ElseIf Not EnteredAsDynamic(cell) Then
        cell.Formula = Bare(cell.Formula)
    End If
End Sub

' FormulaArray takes 255 characters at most. A longer formula is left as it is.
Private Sub EnterArrayAgain(ByVal area As Object)
    Dim text As String
    text = Bare(area.FormulaArray)
    If Len(text) > LONGEST_ARRAY_FORMULA Then text = AsTypedInCalc(text)
    If Len(text) <= LONGEST_ARRAY_FORMULA Then area.FormulaArray = text
End Sub

' Our extension for Calc writes a call x for a table as IF(x<"",0+x,""&x). Excel needs only x.
Private Function AsTypedInCalc(ByVal text As String) As String
    Dim start As Long, middle As Long, inner As String, wrapped As String
    start = InStrRev(text, "IF(FCG_")
    Do While start > 0
        middle = InStr(start, text, "<"""",")
        If middle > 0 Then
            inner = Mid$(text, start + 3, middle - start - 3)
            wrapped = "IF(" & inner & "<"""",0+" & inner & ",""""&" & inner & ")"
            If Mid$(text, start, Len(wrapped)) = wrapped Then text = Left$(text, start - 1) & inner & Mid$(text, start + Len(wrapped))
        End If
        start = InStrRev(Left$(text, start - 1), "IF(FCG_")
    Loop
    AsTypedInCalc = text
End Function

' Formula would stop a spill. Excel 2019 and earlier have no Formula2, and no spills.
Private Function EnteredAsDynamic(ByVal cell As Object) As Boolean
    Dim text As String
    On Error GoTo done
    text = cell.Formula2
    EnteredAsDynamic = True
    cell.Formula2 = Bare(text)
done:
End Function

Private Function Bare(ByVal text As String) As String
    Bare = Replace(text, UNBOUND & "FCG_", "FCG_", 1, -1, vbTextCompare)
End Function

' Some versions of Excel take the descriptions only while the add-in is a plain workbook.
Public Function XlfcgDescribed(ByVal addIn As Object) As Boolean
    Dim hadEvents As Boolean
    XlfcgDescribed = TryToDescribe()
    If Not XlfcgDescribed Then
        hadEvents = Application.EnableEvents
        On Error Resume Next
        Application.EnableEvents = False
        addIn.IsAddin = False
        XlfcgDescribed = TryToDescribe()
        addIn.IsAddin = True
        Application.EnableEvents = hadEvents
    End If
    addIn.Saved = True
End Function

Private Function TryToDescribe() As Boolean
    On Error GoTo done
    XlfcgDescribe
    TryToDescribe = True
done:
End Function
