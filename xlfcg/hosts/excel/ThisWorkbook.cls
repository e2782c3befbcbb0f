Option Explicit

Private WithEvents excelApp As Application
Private described As Boolean
Private describeTries As Long

Private Sub Workbook_Open()
    Set excelApp = Application
    XlfcgTieAll
    DescribeOnce
End Sub

Private Sub excelApp_WorkbookOpen(ByVal Wb As Workbook)
    XlfcgOpened Wb
End Sub

' Excel refuses the descriptions while no workbook is visible, as at start-up.
Private Sub excelApp_WorkbookActivate(ByVal Wb As Workbook)
    XlfcgActivated Wb
    DescribeOnce
End Sub

Private Sub DescribeOnce()
    If described Or describeTries >= 3 Then Exit Sub
    describeTries = describeTries + 1
    described = XlfcgDescribed(ThisWorkbook)
End Sub
