Option Explicit
Option Private Module

' Carries a call to Python and back. Unlike xlwings' own wrappers, it never gives a failure as text.

Private Const MOST_LOST_CELLS As Long = 3
Private Const START_IF_NEEDED As Long = 1

Private server As Object
Private gaveUp As String  ' the cause, once Python is no longer tried
Private hasAnswered As Boolean
Private lostCells As Long  ' in a row
Private isTooEarly As Boolean  ' an argument of the next call is not calculated yet
Public XlfcgCalls As Double
Public XlfcgLostServers As Long

Public Function XlfcgCall(ByVal udfName As String, ByVal arguments As Variant) As Variant
    Dim result As Variant
    XlfcgCalls = XlfcgCalls + 1
    If isTooEarly Then
        isTooEarly = False
        XlfcgCall = CVErr(2042)
    ElseIf XlfcgAsk(XLFCG_MODULE, udfName, arguments, result) Then
        XlfcgCall = XlfcgWithErrors(result)
    ElseIf udfName = "FCG_WHY" Or udfName = "FCG_DOUBTS" Then
        XlfcgCall = result
    Else
        XlfcgCall = CVErr(2015)
    End If
End Function

' If Python does not answer, the result is the cause and the cure.
Public Function XlfcgAsk(ByVal moduleName As String, ByVal udfName As String, ByVal arguments As Variant, ByRef result As Variant) As Boolean
    Dim attempt As Long
    ' The second attempt starts a new server, in case the last one has ended.
    For attempt = 1 To 2
        If Not HasServer() Then Exit For
        If TryCall(moduleName, udfName, arguments, result) Then
            hasAnswered = True
            lostCells = 0
            XlfcgAsk = True
            Exit Function
        End If
        Set server = Nothing
        XlfcgLostServers = XlfcgLostServers + 1
    Next attempt
    If gaveUp = "" Then
        result = "Python did not answer: " & FirstLine(CStr(result))
        lostCells = lostCells + 1
        If lostCells >= MOST_LOST_CELLS Or Not hasAnswered Then gaveUp = result
    End If
    If gaveUp <> "" Then result = gaveUp
    result = result & " Run xlfcg doctor. Then restart Excel, or press Alt+F8 and run XlfcgRetry."
End Function

' The DLL reverses a traceback, so the error itself comes first.
Private Function FirstLine(ByVal text As String) As String
    Dim part As Variant
    For Each part In Split(Replace(text, vbCr, ""), vbLf)
        FirstLine = Left$(Trim$(part), 300)
        If FirstLine <> "" Then Exit Function
    Next part
End Function

Public Sub XlfcgForgetFailure()
    gaveUp = ""
    lostCells = 0
End Sub

' A start that fails is slow, so it is not tried again for the next cell.
Private Function HasServer() As Boolean
    If gaveUp <> "" Then Exit Function
    On Error GoTo failed
    If server Is Nothing Then Set server = StartedServer()
    HasServer = True
    Exit Function
failed:
    ' The DLL lies beside Python and has been found, so a Python that cannot be created is blocked.
    If InStr(Err.Description, "Could not create Python process") > 0 Then
        gaveUp = XLFCG_BLOCKED & XlfcgPython() & "."
    Else
        gaveUp = "Python did not start: " & Left$(Err.Description, 300)
    End If
End Function

' xlwings' DLL starts Python. It is in Python's folder or, in a virtual environment, in the one above.
Private Function StartedServer() As Object
    Dim folder As String, found As Variant
    folder = FolderOf(XlfcgPython())
    If LoadLibraryA(folder & "\" & XLFCG_DLL) = 0 Then
        If LoadLibraryA(FolderOf(folder) & "\" & XLFCG_DLL) = 0 Then
            Err.Raise 1000, Description:="Could not load " & XLFCG_DLL & " from " & folder & " or the folder above."
        End If
    End If
    If XLPyDLLActivateAuto(found, XlfcgCommand(), START_IF_NEEDED) <> 0 Then Err.Raise 1000, Description:=found
    Set StartedServer = found
End Function

Private Function FolderOf(ByVal path As String) As String
    FolderOf = Left$(path, InStrRev(path, "\") - 1)
End Function

Private Function TryCall(ByVal moduleName As String, ByVal udfName As String, ByVal arguments As Variant, ByRef result As Variant) As Boolean
    On Error GoTo failed
    result = server.CallUDF(moduleName, udfName, arguments)
    TryCall = Not IsEmpty(result)
    Exit Function
failed:
    result = Err.Description
End Function

' Excel may call a function before its arguments are calculated, and then calls it again.
Public Function XlfcgArgument(Optional ByVal argument As Variant) As Variant
    If IsObject(argument) Then
        If IsEmpty(argument.Cells(1, 1).Value2) And argument.Cells(1, 1).HasFormula Then isTooEarly = True
    End If
    If Not isTooEarly Then XlfcgArgument = XlfcgValue(argument)
End Function

' Value2, because Value turns formatted numbers into dates and currency.
Public Function XlfcgValue(Optional ByVal argument As Variant) As Variant
    If IsMissing(argument) Then
        XlfcgValue = Empty
    ElseIf Not IsObject(argument) Then
        XlfcgValue = argument
    ElseIf argument.Areas.Count > 1 Then
        XlfcgValue = CVErr(2015)
    Else
        XlfcgValue = UsedPart(argument)
    End If
End Function

' Only a whole column or row is cut, and only at its end, so that results keep their places.
Private Function UsedPart(ByVal area As Object) As Variant
    Dim used As Object, rowCount As Long, columnCount As Long
    rowCount = area.Rows.Count
    columnCount = area.Columns.Count
    If rowCount = area.Worksheet.Rows.Count Then
        Set used = area.Worksheet.UsedRange
        rowCount = used.Row + used.Rows.Count - 1
    End If
    If columnCount = area.Worksheet.Columns.Count Then
        Set used = area.Worksheet.UsedRange
        columnCount = used.Column + used.Columns.Count - 1
    End If
    If CDbl(rowCount) * columnCount > XLFCG_MOST_CELLS Then
        UsedPart = CVErr(2036)
    Else
        UsedPart = area.Resize(rowCount, columnCount).Value2
    End If
End Function

Public Function XlfcgWithErrors(ByVal result As Variant) As Variant
    Dim i As Long, j As Long, converted() As Variant
    If Not IsArray(result) Then
        XlfcgWithErrors = AsCell(result)
    ElseIf HasColumns(result) Then
        ReDim converted(LBound(result, 1) To UBound(result, 1), LBound(result, 2) To UBound(result, 2))
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                converted(i, j) = AsCell(result(i, j))
            Next j
        Next i
        XlfcgWithErrors = converted
    Else
        ' xlwings sends a single row as a list.
        ReDim converted(0 To 0, LBound(result) To UBound(result))
        For j = LBound(result) To UBound(result)
            converted(0, j) = AsCell(result(j))
        Next j
        XlfcgWithErrors = converted
    End If
End Function

Private Function HasColumns(ByRef values As Variant) As Boolean
    On Error GoTo flat
    HasColumns = UBound(values, 2) >= LBound(values, 2)
flat:
End Function

Private Function AsCell(ByVal item As Variant) As Variant
    AsCell = item
    If VarType(item) = vbString Then
        If Left$(item, Len(XLFCG_MARK)) = XLFCG_MARK Then
            AsCell = CVErr(CLng(Mid$(item, Len(XLFCG_MARK) + 1, 4)))
        End If
    End If
End Function
